import type { Awaitable } from "@shalejs/core";
import type { Outcome } from "../outcome.ts";

export type CircuitState = "closed" | "open" | "half_open";

/** When a circuit opens and closes. `CircuitBreakerOptions` says what each field means. */
export interface CircuitPolicy {
  readonly failureThreshold: number;
  readonly failureRate: number | undefined;
  readonly windowMs: number;
  readonly minCalls: number;
  readonly recoveryMs: number;
  readonly halfOpenCalls: number;
  readonly successThreshold: number;
  readonly probeTimeoutMs: number;
}

/** Leave for one call to go ahead. Its outcome counts only for the state that admitted it. */
export interface CircuitPermit {
  /** Called once. Gives the state that this outcome moved the circuit to, if it did. */
  record(outcome: Outcome): Awaitable<CircuitState | undefined>;
  /** Whether admitting this call turned the circuit half-open. */
  readonly firstProbe?: boolean;
}

/** The breaker's state for one agent. */
export interface Circuit {
  /** The last state known, without waiting. */
  readonly state: CircuitState;
  /** Gives a permit, or else the milliseconds until a call may be admitted. */
  admit(): Awaitable<CircuitPermit | number>;
  /** Opens the circuit until it is reset. */
  open(): Awaitable<void>;
  /** Closes the circuit and forgets its failures. */
  reset(): Awaitable<void>;
}

/** Where breaker state is kept. The default keeps it in this process. */
export interface CircuitBackend {
  /** `local` makes a circuit in this process, to fall back on. */
  circuit(agent: string, policy: CircuitPolicy, local: () => Circuit): Circuit;
}
