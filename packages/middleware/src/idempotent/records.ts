import type { Awaitable } from "@shalejs/core";

/** The sole right to run a request. One of its two methods is called, once. */
export interface IdempotencyLease {
  readonly state: "claimed";
  /** Keeps the request's record for `keepMs`, which may be `Infinity`. */
  complete(record: string, keepMs: number): Awaitable<void>;
  /** Gives the key up, since the request failed or was cancelled. */
  release(): Awaitable<void>;
}

/** What came of asking for a key. */
export type IdempotencyClaim =
  | IdempotencyLease
  /** The request has finished. */
  | { readonly state: "done"; readonly record: string }
  /** Another process is running the request. The layer asks again after the wait. */
  | { readonly state: "running"; readonly retryAfterMs: number }
  /** The key is running or done with another fingerprint. */
  | { readonly state: "conflict" };

/** One agent's requests. A key or a fingerprint may hold a whole message, so hash both. */
export interface IdempotencyRecords {
  /**
   * Atomically takes the key if it is free. A shared backend renews the lease while its process
   * lives, and lets it lapse if that dies.
   */
  claim(key: string, fingerprint: string): Awaitable<IdempotencyClaim>;
}

/** Where records are kept. It sets its own time limits. The default keeps them in this process. */
export interface IdempotencyBackend {
  /** `local` makes records in this process, to fall back on. */
  recordsOf(agent: string, local: () => IdempotencyRecords): IdempotencyRecords;
}
