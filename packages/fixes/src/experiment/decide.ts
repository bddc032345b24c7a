import { boundsOf } from "./confidence-sequence.ts";
import { ErrorRatio, errorRate } from "./error-rate.ts";
import { type Harm, looksSlower, provenHarm } from "./harm.ts";
import { p99Bucket } from "./latency.ts";
import { alphaOf, type Baseline, RAMP, type StagePlan } from "./plan.ts";
import type { Stage, View } from "./stage.ts";
import { bucketEndMs, sessionsIn } from "./tally.ts";

export type Decision =
  | { readonly action: "wait" }
  | { readonly action: "advance"; readonly next: StagePlan }
  /** The fix has held at 100%, and is watched no more. */
  | { readonly action: "graduate" }
  /** `view` has the evidence. */
  | { readonly action: "roll_back"; readonly reason: Harm | "no_effect"; readonly view: View };

const WAIT: Decision = { action: "wait" };
const NO_EFFECT: Decision = { action: "roll_back", reason: "no_effect", view: "settled" };
const VIEWS: readonly View[] = ["early", "settled"];

/** A fix that is shown to leave more than this share of the errors is not worth waiting for. */
const WORTHWHILE_RATIO = 0.9;

/** Says what to do with a fix now. It may be asked as often as you like, at no cost in validity. */
export function decide(stage: Stage, now: number): Decision {
  stage.settle(now);
  const { plan, policy } = stage;
  if (plan.hold && now >= plan.hold.until) return { action: "graduate" };
  for (const view of VIEWS) {
    const reason = provenHarm(stage, stage[view]);
    if (reason) return { action: "roll_back", reason, view };
  }

  const sessions = sessionsIn(stage.settled);
  if (sessions < policy.stageSessions) return WAIT;
  // A new round keeps a long good record from hiding a turn for the worse.
  if (plan.hold) return { action: "advance", next: { ...plan, index: plan.index + 1 } };
  return judge(stage, now) ?? (sessions < policy.maxStageSessions ? WAIT : NO_EFFECT);
}

/** To go on to 25% and 50%, a fix must not look harmful. To go to everyone, it must prove better. */
function judge(stage: Stage, now: number): Decision | undefined {
  const { plan, policy, settled } = stage;
  if (settled.control.sessions === 0 || settled.treatment.sessions === 0) return undefined;
  const ratio = new ErrorRatio(settled, plan.percentage, alphaOf(plan));
  const index = plan.index + 1;
  const percentage = RAMP[index];
  if (percentage === undefined && policy.mustImprove && !ratio.isBelow(1)) {
    return ratio.isAbove(WORTHWHILE_RATIO) ? NO_EFFECT : undefined;
  }
  const looksHarmful =
    ratio.estimate > policy.maxErrorRatio ||
    looksSlower(stage, settled) ||
    settled.treatment.refusals > policy.maxRefusalRate * settled.treatment.sessions;
  // Where errors are rare, a harmless fix can look worse for a whole stage. Only proof stops it.
  const isCleared = !policy.mustImprove && sessionsIn(settled) >= policy.maxStageSessions;
  if (looksHarmful && !isCleared) return undefined;
  if (percentage !== undefined) return { action: "advance", next: { index, percentage } };
  const hold = { baseline: baselineOf(stage, ratio.isBelow(1)), until: now + policy.holdMs };
  return { action: "advance", next: { index, percentage: 100, hold } };
}

/** A fix that is only as good as control is not held to a figure that control reached by luck. */
function baselineOf({ plan, settled: { control } }: Stage, isBetter: boolean): Baseline {
  const [, worst] = boundsOf(errorRate(control, alphaOf(plan)));
  return {
    errorRate: isBetter ? control.errors / control.sessions : worst,
    p99Ms: bucketEndMs(p99Bucket(control)),
  };
}
