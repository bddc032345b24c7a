import { checkOptions, type OptionRule, rules } from "@shalejs/core/toolkit";

export interface ChaosOptions {
  /** The same seed gives an agent the same faults, call for call. Default: 1. */
  seed?: number;
  /** The share of calls that fail without reaching the agent. Default: 0. */
  errorRate?: number;
  /** Makes what those calls throw. Default: an `unavailable` AgentError. */
  error?: () => unknown;
  /** The share of calls that never answer, until they are cancelled. Default: 0. */
  hangRate?: number;
  /** The share of calls that reach the agent and then break with `unavailable`. Default: 0. */
  cutRate?: number;
  /** The chunks that get through before a cut. The next chunk, or the reply, is lost. Default: 1. */
  cutAfterChunks?: number;
  /** A wait before the call, or a range to draw it from. Default: 0. */
  latencyMs?: number | readonly [min: number, max: number];
  /** The share of calls that wait, whatever else befalls them. Default: 1. */
  latencyRate?: number;
}

export type ChaosPolicy = Required<Omit<ChaosOptions, "error">> & Pick<ChaosOptions, "error">;

const RANGE: OptionRule = {
  expected: "a range, [min, max]",
  test: (value) =>
    Array.isArray(value) &&
    value.length === 2 &&
    value.every(rules.nonNegative.test) &&
    value[0] <= value[1],
};

/** Rates such as 0.33, 0.56 and 0.11 add up to a hair over 1. */
const ROUNDING = 1e-9;

/** Checks the options and fills in the defaults. */
export function chaosPolicy(options: ChaosOptions): ChaosPolicy {
  checkOptions("chaos", options, {
    seed: { expected: "a finite number", test: Number.isFinite },
    errorRate: rules.fraction,
    error: rules.function,
    hangRate: rules.fraction,
    cutRate: rules.fraction,
    cutAfterChunks: rules.countOrZero,
    latencyMs: rules.either(rules.nonNegative, RANGE),
    latencyRate: rules.fraction,
  });
  const { seed = 1, errorRate = 0, error, hangRate = 0, cutRate = 0 } = options;
  const { cutAfterChunks = 1, latencyMs = 0, latencyRate = 1 } = options;
  if (errorRate + hangRate + cutRate > 1 + ROUNDING) {
    throw new TypeError("chaos: errorRate, hangRate and cutRate must add up to 1 or less.");
  }
  return { seed, errorRate, error, hangRate, cutRate, cutAfterChunks, latencyMs, latencyRate };
}
