export { type BatchOptions, batch } from "./batch/batch.ts";
export { bulkhead } from "./bulkhead/bulkhead.ts";
export type { AdaptiveOptions, BulkheadOptions } from "./bulkhead/options.ts";
export { type Cache, cache } from "./cache/cache.ts";
export type { CacheBackend, CacheEntries, CacheSlot } from "./cache/entries.ts";
export type { CacheOptions } from "./cache/options.ts";
export type { CacheStats } from "./cache/tally.ts";
export type {
  Circuit,
  CircuitBackend,
  CircuitPermit,
  CircuitPolicy,
  CircuitState,
} from "./circuit-breaker/circuit.ts";
export { type CircuitBreaker, circuitBreaker } from "./circuit-breaker/circuit-breaker.ts";
export type { CircuitBreakerOptions, CircuitChange } from "./circuit-breaker/options.ts";
export type { GuardCheck } from "./guard/check.ts";
export { type GuardOptions, guard } from "./guard/guard.ts";
export { hedge } from "./hedge/hedge.ts";
export type { HedgeBudgetOptions, HedgeOptions } from "./hedge/options.ts";
export { type HooksOptions, hooks } from "./hooks.ts";
export { idempotent } from "./idempotent/idempotent.ts";
export type { IdempotentOptions } from "./idempotent/options.ts";
export type {
  IdempotencyBackend,
  IdempotencyClaim,
  IdempotencyLease,
  IdempotencyRecords,
} from "./idempotent/records.ts";
export type { Outcome } from "./outcome.ts";
export type {
  RateLimitBackend,
  RateLimitPolicy,
  TokenBuckets,
  TokenReservation,
} from "./rate-limit/buckets.ts";
export type { RateLimitOptions } from "./rate-limit/options.ts";
export { rateLimit } from "./rate-limit/rate-limit.ts";
export { type ResilientOptions, resilient } from "./resilient.ts";
export type { RetryBudgetOptions, RetryOptions } from "./retry/options.ts";
export { retry } from "./retry/retry.ts";
export { type TimeoutOptions, timeout } from "./timeout.ts";
