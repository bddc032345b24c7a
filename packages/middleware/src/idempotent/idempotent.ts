import { defineMiddleware, type Middleware } from "@shalejs/core";
import { Deduplicator } from "./deduplicator.ts";
import { MemoryRecords } from "./memory-records.ts";
import { type IdempotentOptions, idempotentPolicy } from "./options.ts";

/**
 * Runs a request once. A repeat, which has the same user, agent, idempotency key and message, joins
 * the first call or gets a copy of its reply. A failure is never replayed.
 */
export function idempotent(options: IdempotentOptions = {}): Middleware {
  const policy = idempotentPolicy(options);
  const { backend } = options;
  return defineMiddleware(
    "idempotent",
    (next) => {
      const local = () => new MemoryRecords(policy);
      const records = backend?.recordsOf(next.name, local) ?? local();
      const deduplicator = new Deduplicator(next, records, policy);
      return {
        handle: (input, call) => deduplicator.run(input, call),
        state: () => deduplicator.state(),
        close: () => deduplicator.close(),
      };
    },
    { options: policy, prompt: true },
  );
}
