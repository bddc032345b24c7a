import { resolve } from "node:path";
import { checkOptions, type Store } from "@shalejs/core";
import { StoreFront } from "./front.ts";
import { memoryStore } from "./memory/memory-store.ts";
import { STORE_RULES, type StoreOptions } from "./options.ts";
import { openPostgres } from "./postgres/open-postgres.ts";
import { sqlBackend } from "./sql/sql-backend.ts";
import { openSqlite } from "./sqlite/open-sqlite.ts";

/**
 * Opens the store at `memory:`, `sqlite:PATH` or `postgres://…`, and makes or migrates its tables.
 *
 * @example
 * await using store = await openStore("sqlite:./shale.db");
 */
export async function openStore(url: string, options: StoreOptions = {}): Promise<Store> {
  checkOptions("openStore", options, STORE_RULES);
  const { embedder, maxBytes, timeoutMs = 10_000, maxConnections = 10 } = options;
  const [, scheme = "", rest = ""] = /^([a-z][a-z\d+.-]*):(.*)$/is.exec(url) ?? [];
  switch (scheme.toLowerCase()) {
    case "memory":
      if (rest === "" || rest === "//") return memoryStore({ embedder, maxBytes });
      throw new TypeError('A memory store has no name. Its URL is "memory:".');
    case "sqlite":
      return new StoreFront(sqlBackend(await openSqlite(pathOf(rest), timeoutMs)), embedder);
    case "postgres":
    case "postgresql":
      return new StoreFront(
        sqlBackend(await openPostgres(url, { timeoutMs, maxConnections })),
        embedder,
      );
    default:
      // The rest of the URL may hold a password.
      throw new TypeError(
        `A store's URL is memory:, sqlite:PATH or postgres://…${scheme && `, not ${scheme}:…`}.`,
      );
  }
}

function pathOf(rest: string): string {
  const path = rest.replace(/^\/\//, "");
  if (path !== "" && path !== ":memory:" && !path.includes("\0")) return resolve(path);
  throw new TypeError('A SQLite store needs a file, as in "sqlite:./shale.db". Or use "memory:".');
}
