export type {
  Circuit,
  CircuitBackend,
  CircuitPermit,
  CircuitPolicy,
  CircuitState,
} from "./circuit-breaker/circuit.ts";
export { type CircuitBreaker, circuitBreaker } from "./circuit-breaker/circuit-breaker.ts";
export type { CircuitBreakerOptions, CircuitChange } from "./circuit-breaker/options.ts";
export type { Outcome } from "./outcome.ts";
export type { RetryBudgetOptions, RetryOptions } from "./retry/options.ts";
export { retry } from "./retry/retry.ts";
export { type TimeoutOptions, timeout } from "./timeout.ts";
