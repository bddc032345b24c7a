import { checkOptions, rules } from "@shalejs/core/toolkit";
import type { CircuitBackend, CircuitPolicy, CircuitState } from "./circuit.ts";

export interface CircuitBreakerOptions {
  /** Opens after this many failures in a row. Default: 5, or none if `failureRate` is given. */
  failureThreshold?: number;
  /** Opens when this share of the calls in the window has failed. Default: none. */
  failureRate?: number;
  /** The window for `failureRate`. Default: 60,000. */
  windowMs?: number;
  /** The fewest calls in the window for `failureRate` to apply. Default: 10. */
  minCalls?: number;
  /** How long it stays open before it lets probes through. Default: 60,000. */
  recoveryMs?: number;
  /** How many probes may be in flight while it is half-open. Default: 1. */
  halfOpenCalls?: number;
  /** How many probes must succeed to close it. Default: 2. */
  successThreshold?: number;
  /** How long a probe that hangs keeps the next one out. Default: `recoveryMs`. */
  probeTimeoutMs?: number;
  /** Hears of each change of state. */
  onStateChange?: (change: CircuitChange) => void;
  /** Where the state is kept. Default: in this process. */
  backend?: CircuitBackend;
}

export interface CircuitChange {
  readonly agent: string;
  readonly from: CircuitState;
  readonly to: CircuitState;
}

/** Checks the options and fills in the defaults. */
export function circuitPolicy(options: CircuitBreakerOptions): CircuitPolicy {
  checkOptions("circuitBreaker", options, {
    failureThreshold: rules.count,
    failureRate: {
      expected: "a number above 0, up to 1",
      test: (value) => rules.fraction.test(value) && value !== 0,
    },
    windowMs: rules.positive,
    minCalls: rules.count,
    recoveryMs: rules.positive,
    halfOpenCalls: rules.count,
    successThreshold: rules.count,
    probeTimeoutMs: rules.positive,
    onStateChange: rules.function,
    backend: rules.object,
  });
  const { failureRate, recoveryMs = 60_000 } = options;
  return {
    failureThreshold: options.failureThreshold ?? (failureRate === undefined ? 5 : Infinity),
    failureRate,
    windowMs: options.windowMs ?? 60_000,
    minCalls: options.minCalls ?? 10,
    recoveryMs,
    halfOpenCalls: options.halfOpenCalls ?? 1,
    successThreshold: options.successThreshold ?? 2,
    probeTimeoutMs: options.probeTimeoutMs ?? recoveryMs,
  };
}
