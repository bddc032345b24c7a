/** The control arm's last figures, which stand in for it at 100%. */
export interface Baseline {
  readonly errorRate: number;
  readonly p99Ms: number;
}

/** Where an experiment stands. It is plain data, to be stored. */
export interface StagePlan {
  /** Counts from 0. At 100%, each further stage is another round of watching. */
  readonly index: number;
  /** The share of sessions that get the fix. */
  readonly percentage: number;
  /** At 100% only: what to compare with, and until when. */
  readonly hold?: { readonly baseline: Baseline; readonly until: number };
}

/** The percentages that have a control arm. */
export const RAMP: readonly number[] = [5, 25, 50];

export const FIRST_STAGE: StagePlan = { index: 0, percentage: 5 };

/**
 * The chance that one interval ever misses. A rollback for errors or latency can rest on 22 of them:
 * the error ratio and two latencies, in two views, at three stages; and two figures in two views at
 * 100%. So a harmless fix is rolled back for these in at most 4.4% of experiments.
 */
const ALPHA = 0.002;

/** The rounds at 100% have no fixed number, so they share one `ALPHA` as 1/2, 1/6, 1/12 and so on. */
export function alphaOf({ index }: StagePlan): number {
  const round = index - RAMP.length + 1;
  return round < 1 ? ALPHA : ALPHA / (round * (round + 1));
}
