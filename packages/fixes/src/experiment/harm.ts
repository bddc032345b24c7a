import { showsAbove } from "./confidence-sequence.ts";
import { ErrorRatio, errorRate, refusalRate } from "./error-rate.ts";
import { p99AtLeastMs, p99AtMostMs, p99Bucket } from "./latency.ts";
import { alphaOf } from "./plan.ts";
import type { Stage } from "./stage.ts";
import { type Arms, bucketEndMs, bucketStartMs } from "./tally.ts";

export type Harm = "errors" | "latency" | "refusals";

/** The harm that one view of a stage proves, if any. */
export function provenHarm(stage: Stage, arms: Arms): Harm | undefined {
  const { percentage, hold } = stage.plan;
  const { maxErrorRatio, maxLatencyRatio, maxRefusalRate } = stage.policy;
  const alpha = alphaOf(stage.plan);
  const failsMore = hold
    ? showsAbove(errorRate(arms.treatment, alpha), maxErrorRatio * hold.baseline.errorRate)
    : new ErrorRatio(arms, percentage, alpha).isAbove(maxErrorRatio);
  if (failsMore) return "errors";
  if (showsAbove(refusalRate(arms.treatment, alpha), maxRefusalRate)) return "refusals";

  // An interval holds its estimate, so this cheap test spares most looks the costly one.
  if (!looksSlower(stage, arms)) return undefined;
  const controlMs = hold?.baseline.p99Ms ?? p99AtMostMs(arms.control, alpha);
  return p99AtLeastMs(arms.treatment, alpha) > maxLatencyRatio * controlMs ? "latency" : undefined;
}

/** Whether the treated p99, as seen so far and with no proof, is past the limit. */
export function looksSlower({ plan, policy }: Stage, { control, treatment }: Arms): boolean {
  const controlMs = plan.hold?.baseline.p99Ms ?? bucketEndMs(p99Bucket(control));
  return bucketStartMs(p99Bucket(treatment)) > policy.maxLatencyRatio * controlMs;
}
