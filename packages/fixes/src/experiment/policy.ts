import { checkOptions, type OptionRule, rules } from "@shalejs/core/toolkit";

/** How much an experiment watches before it decides, and what it counts as harm. */
export interface ExperimentPolicy {
  /** The sessions, of both arms together, that each stage needs. Default: 2,000. */
  readonly stageSessions: number;
  /** The sessions after which a stage gives up. Default: 20,000, or `stageSessions` if more. */
  readonly maxStageSessions: number;
  /** How long a session's calls count, from its first report. Default: 5 minutes. */
  readonly sessionWindowMs: number;
  /** How long a fix is watched at 100%. Default: 24 hours. */
  readonly holdMs: number;
  /** The treated error rate, as a multiple of control's, that is still no harm. Default: 1.1. */
  readonly maxErrorRatio: number;
  /** The same for p99 latency. Default: 2. */
  readonly maxLatencyRatio: number;
  /** The share of its calls that a guard may refuse, from 0 to 1. Default: 0.25. */
  readonly maxRefusalRate: number;
  /** Whether a fix must be shown to lower the error rate before everyone gets it. Default: true. */
  readonly mustImprove: boolean;
}

/** A stage remembers each of its sessions, so this bounds its memory. */
const MOST_SESSIONS = 100_000;

const sessions: OptionRule = {
  expected: "a whole number from 20 to 100,000",
  test: (n) => Number.isInteger(n) && (n as number) >= 20 && (n as number) <= MOST_SESSIONS,
};

const ratio: OptionRule = {
  expected: "a finite number, 1 or more",
  test: (n) => Number.isFinite(n) && (n as number) >= 1,
};

/** Checks a policy, and fills in its defaults. */
export function experimentPolicy(options: Partial<ExperimentPolicy> = {}): ExperimentPolicy {
  checkOptions("An experiment's policy", options, {
    stageSessions: sessions,
    maxStageSessions: sessions,
    sessionWindowMs: rules.nonNegative,
    holdMs: rules.nonNegative,
    maxErrorRatio: ratio,
    maxLatencyRatio: ratio,
    maxRefusalRate: rules.fraction,
    mustImprove: rules.boolean,
  });
  const { stageSessions = 2000, maxStageSessions = Math.max(20_000, stageSessions) } = options;
  if (maxStageSessions < stageSessions) {
    throw new TypeError(
      `An experiment's policy: maxStageSessions must be at least stageSessions, ${stageSessions}.`,
    );
  }
  return {
    stageSessions,
    maxStageSessions,
    sessionWindowMs: options.sessionWindowMs ?? 300_000,
    holdMs: options.holdMs ?? 86_400_000,
    maxErrorRatio: options.maxErrorRatio ?? 1.1,
    maxLatencyRatio: options.maxLatencyRatio ?? 2,
    maxRefusalRate: options.maxRefusalRate ?? 0.25,
    mustImprove: options.mustImprove ?? true,
  };
}
