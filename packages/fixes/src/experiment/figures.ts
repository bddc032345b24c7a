import { boundsOf } from "./confidence-sequence.ts";
import { ErrorRatio, errorRate, refusalRate } from "./error-rate.ts";
import { p99AtLeastMs, p99AtMostMs, p99Bucket } from "./latency.ts";
import { alphaOf } from "./plan.ts";
import type { Stage, View } from "./stage.ts";
import { bucketEndMs, type Tally } from "./tally.ts";

/** A figure with its confidence interval. It is JSON, so `null` stands for what is not known. */
export interface Estimate {
  readonly value: number | null;
  readonly low: number;
  readonly high: number | null;
}

export interface ArmFigures {
  readonly sessions: number;
  /** The mean of the sessions' own error rates. */
  readonly errorRate: Estimate;
  /** The same for a guard's own refusals, which are not errors. */
  readonly refusalRate: Estimate;
  /** Of each session's slowest call. */
  readonly p99Ms: Estimate;
}

export interface Figures {
  /** The chance that an interval holds the truth at every look, such as 0.998. */
  readonly confidence: number;
  readonly control: ArmFigures;
  readonly treatment: ArmFigures;
  /** The treated error rate over control's. At 100% there is no control arm, and so none. */
  readonly errorRatio: Estimate | null;
}

/** One view of a stage, with the very intervals that `decide` goes by. */
export function figuresOf(stage: Stage, view: View): Figures {
  const { plan, [view]: arms } = stage;
  const alpha = alphaOf(plan);
  const ratio = plan.hold ? undefined : new ErrorRatio(arms, plan.percentage, alpha);
  return {
    confidence: 1 - alpha,
    control: armFigures(arms.control, alpha),
    treatment: armFigures(arms.treatment, alpha),
    errorRatio: ratio ? estimate(ratio.estimate, ...ratio.bounds()) : null,
  };
}

function armFigures(tally: Tally, alpha: number): ArmFigures {
  const { sessions, errors, refusals } = tally;
  const p99Ms = sessions > 0 ? bucketEndMs(p99Bucket(tally)) : Number.NaN;
  return {
    sessions,
    errorRate: estimate(errors / sessions, ...boundsOf(errorRate(tally, alpha))),
    refusalRate: estimate(refusals / sessions, ...boundsOf(refusalRate(tally, alpha))),
    p99Ms: estimate(p99Ms, p99AtLeastMs(tally, alpha), p99AtMostMs(tally, alpha)),
  };
}

function estimate(value: number, low: number, high: number): Estimate {
  const known = (figure: number) => (Number.isFinite(figure) ? figure : null);
  return { value: known(value), low, high: known(high) };
}
