import { ErrorRatio } from "./error-rate.ts";
import { type Harm, looksSlower, provenHarm } from "./harm.ts";
import { p99Bucket } from "./latency.ts";
import { alphaOf, RAMP, type StagePlan } from "./plan.ts";
import type { Stage } from "./stage.ts";
import { bucketEndMs, sessionsIn } from "./tally.ts";

export type Decision =
  | { readonly action: "wait" }
  | { readonly action: "advance"; readonly next: StagePlan }
  /** The fix has held at 100%, and is watched no more. */
  | { readonly action: "graduate" }
  | { readonly action: "roll_back"; readonly reason: Harm | "no_effect" };

const WAIT: Decision = { action: "wait" };
const NO_EFFECT: Decision = { action: "roll_back", reason: "no_effect" };

/** A fix that is shown to leave more than this share of the errors is not worth waiting for. */
const WORTHWHILE_RATIO = 0.9;

/** Says what to do with a fix now. It may be asked as often as you like, at no cost in validity. */
export function decide(stage: Stage, now: number): Decision {
  stage.settle(now);
  const harm = provenHarm(stage, stage.early) ?? provenHarm(stage, stage.settled);
  if (harm) return { action: "roll_back", reason: harm };

  const { plan, policy } = stage;
  const sessions = sessionsIn(stage.settled);
  if (plan.hold && now >= plan.hold.until) return { action: "graduate" };
  if (sessions < policy.stageSessions) return WAIT;
  // A new round keeps a long good record from hiding a turn for the worse.
  if (plan.hold) return { action: "advance", next: { ...plan, index: plan.index + 1 } };
  return judge(stage, now) ?? (sessions < policy.maxStageSessions ? WAIT : NO_EFFECT);
}

/** To go on to 25% and 50%, a fix must not look harmful. To go to everyone, it must prove better. */
function judge(stage: Stage, now: number): Decision | undefined {
  const { plan, policy, settled } = stage;
  const { control, treated } = settled;
  if (control.sessions === 0 || treated.sessions === 0) return undefined;
  const ratio = new ErrorRatio(settled, plan.percentage, alphaOf(plan));
  const index = plan.index + 1;
  const percentage = RAMP[index];
  if (percentage !== undefined) {
    if (ratio.estimate > policy.maxErrorRatio || looksSlower(stage, settled)) return undefined;
    return { action: "advance", next: { index, percentage } };
  }
  if (!ratio.isBelow(1)) return ratio.isAbove(WORTHWHILE_RATIO) ? NO_EFFECT : undefined;
  if (looksSlower(stage, settled)) return undefined;
  const baseline = {
    errorRate: control.errors / control.sessions,
    p99Ms: bucketEndMs(p99Bucket(control)),
  };
  const hold = { baseline, until: now + policy.holdMs };
  return { action: "advance", next: { index, percentage: 100, hold } };
}
