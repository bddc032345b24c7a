import type { Decision, Estimate, Stage } from "@shalejs/fixes/experiment";
import type { StageFigures } from "../types.ts";

const digits = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const percent = (rate: number | null) => `${digits.format((rate ?? 0) * 100)}%`;
const millis = (ms: number | null) => `${digits.format(ms ?? 0)} ms`;

/** The evidence for a decision, as a sentence or two for the audit trail. */
export function explain(
  decision: Decision,
  { plan, policy }: Stage,
  figures: StageFigures,
): string {
  if (decision.action === "graduate") return "It held at 100%, and is no longer watched.";
  const { control, treatment, errorRatio } =
    figures[decision.action === "roll_back" ? decision.view : "settled"];
  const before = plan.hold?.baseline ?? {
    errorRate: control.errorRate.value,
    p99Ms: control.p99Ms.value,
  };
  const other = plan.hold ? "in the last control arm" : "without";
  const sessions = treatment.sessions.toLocaleString("en");
  const basis = `over ${sessions} treated sessions at ${plan.percentage}%`;
  const rates = `${percent(treatment.errorRate.value)} errors with the fix`;
  const errors = `${rates} and ${percent(before.errorRate)} ${other}${ratioOf(errorRatio)}`;
  const p99 = `p99 is ${millis(treatment.p99Ms.value)} with the fix`;
  const latency = `${p99} and ${millis(before.p99Ms)} ${other}`;

  if (decision.action === "advance")
    return `On to ${decision.next.percentage}%: ${errors}, ${basis}.`;
  if (decision.action === "wait" || decision.reason === "no_effect") {
    return `It was not shown to be better: ${errors}, and ${latency}, ${basis}.`;
  }
  if (decision.reason === "refusals") {
    const refuses = `It refuses ${percent(treatment.refusalRate.value)} of calls`;
    return `${refuses}, and the limit is ${percent(policy.maxRefusalRate)} (maxRefusalRate), ${basis}.`;
  }
  return decision.reason === "errors"
    ? `It fails more often: ${errors}, ${basis}.`
    : `It is too slow: ${latency}, ${basis}.`;
}

function ratioOf(ratio: Estimate | null): string {
  if (!ratio) return "";
  const low = ratio.low.toFixed(2);
  if (ratio.high !== null && ratio.high < 100) {
    return ` (${low} to ${ratio.high.toFixed(2)} times as many)`;
  }
  return ratio.low > 1 ? ` (at least ${low} times as many)` : "";
}
