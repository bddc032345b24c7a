import { randomUUID } from "node:crypto";
import type { Awaitable, Store } from "@shalejs/core";
import type { ContractCase } from "../case.ts";
import { entryChecks } from "./entries.ts";
import { listingChecks } from "./listing.ts";
import { logChecks } from "./logs.ts";
import { type ContractEmbedder, SPELT_VECTORS, searchChecks } from "./search.ts";

/**
 * The checks that every store must pass. `open` runs for each check, and its store must search with
 * the embedder that it is given. Each check has its own namespaces, so they may share a database.
 *
 * @example
 * for (const { name, run } of storeContract((options) => myStore(options))) it(name, run);
 */
export function storeContract(
  open: (options: { embedder: ContractEmbedder }) => Awaitable<Store>,
): ContractCase[] {
  const checks = { ...entryChecks, ...listingChecks, ...logChecks, ...searchChecks };
  return Object.entries(checks).map(([name, check]) => ({
    name,
    async run() {
      const store = await open({ embedder: SPELT_VECTORS });
      try {
        await check(store, `contract-${randomUUID()}`);
      } finally {
        await store.close();
      }
    },
  }));
}
