import { checkOptions, rules } from "@shalejs/core/toolkit";
import type { IdempotencyBackend } from "./records.ts";

export interface IdempotentOptions {
  /** How long after a reply a repeat is replayed. Default: 3,600,000. */
  ttlMs?: number;
  /** The most records kept in this process for each agent. Default: 10,000. */
  maxEntries?: number;
  /** The most bytes of messages and replies kept in this process for each agent. Default: 64 MiB. */
  maxBytes?: number;
  /** The most requests that each agent runs at once. Any more are refused. Default: 10,000. */
  maxInFlight?: number;
  /**
   * How long a request goes on after its last caller has left, so that a client which lost its
   * connection can come back for the reply. Default: 0, which cancels it at once.
   */
  graceMs?: number;
  /** Where records are kept. Default: in this process. */
  backend?: IdempotencyBackend;
}

export type IdempotentPolicy = Readonly<Required<Omit<IdempotentOptions, "backend">>>;

/** Checks the options and fills in the defaults. */
export function idempotentPolicy(options: IdempotentOptions): IdempotentPolicy {
  checkOptions("idempotent", options, {
    ttlMs: rules.limit,
    maxEntries: rules.count,
    maxBytes: rules.count,
    maxInFlight: rules.count,
    graceMs: rules.nonNegative,
    backend: {
      expected: "an idempotency backend, with recordsOf()",
      test: (value) => rules.function.test(Object(value).recordsOf),
    },
  });
  return {
    ttlMs: options.ttlMs ?? 3_600_000,
    maxEntries: options.maxEntries ?? 10_000,
    maxBytes: options.maxBytes ?? 64 * 2 ** 20,
    maxInFlight: options.maxInFlight ?? 10_000,
    graceMs: options.graceMs ?? 0,
  };
}
