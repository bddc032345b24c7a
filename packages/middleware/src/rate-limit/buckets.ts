import type { Awaitable } from "@shalejs/core";

/** How the buckets of one limit fill. `RateLimitOptions` says what each field means. */
export interface RateLimitPolicy {
  readonly name: string;
  readonly perSecond: number;
  readonly burst: number;
  readonly maxKeys: number;
}

/** The answer to a request for tokens. */
export interface TokenReservation {
  /** Whether the tokens were taken. */
  readonly granted: boolean;
  /** How long until the bucket has earned them, after all that it granted earlier. */
  readonly waitMs: number;
}

/**
 * The state of one limit: a balance for each key. It starts at `burst`, grows at `perSecond` up to
 * `burst`, and is negative while calls wait. Each method is one atomic step, and the steps of
 * one process take effect in the order that it asks for them.
 */
export interface TokenBuckets {
  /** Takes `cost` from the balance, unless it would then need over `maxWaitMs` to get back to 0. */
  reserve(key: string, cost: number, maxWaitMs: number): Awaitable<TokenReservation>;
  /** Adds to the balance, up to `burst`. A negative number takes from it, however low it is. */
  adjust(key: string, tokens: number): Awaitable<void>;
  /** What `describeAgent` shows of it, without waiting. */
  state?(): object;
}

/** Where a rate limit's state is kept. The default keeps it in this process. */
export interface RateLimitBackend {
  /** `local` makes buckets in this process, to fall back on. */
  buckets(policy: RateLimitPolicy, local: (policy: RateLimitPolicy) => TokenBuckets): TokenBuckets;
}

/** The key of calls that have none. */
export const NO_KEY = "";
