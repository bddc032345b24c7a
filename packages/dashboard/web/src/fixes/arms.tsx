import type { ArmFigures, Estimate, ExperimentPolicy, View } from "@shalejs/fixes/experiment";
import type { StageRecord } from "../../../src/fixes/types.ts";
import { count, duration, percent } from "../ui/format.ts";
import { Interval } from "./interval.tsx";

const times = (ratio: number) => `${ratio < 10 ? ratio.toFixed(2) : count(ratio)}×`;

/** The two arms of one stage, on shared scales. */
export function Arms(props: { stage: StageRecord; policy: ExperimentPolicy; view: View }) {
  const { stage, policy, view } = props;
  const figures = stage.figures?.[view];
  if (!figures) return null;
  const { control, treatment, errorRatio } = figures;
  const baseline = stage.plan.hold?.baseline;
  const errorLimit = baseline && policy.maxErrorRatio * baseline.errorRate;
  const controlMs = baseline?.p99Ms ?? control.p99Ms.value;
  const msLimit = controlMs === null ? undefined : policy.maxLatencyRatio * controlMs;
  const maxRate = scaleFor([control.errorRate, treatment.errorRate], errorLimit);
  const maxMs = scaleFor([control.p99Ms, treatment.p99Ms], msLimit);

  const row = (name: string, arm: ArmFigures) => {
    const isTreated = arm === treatment;
    const limits = isTreated ? { errorLimit, msLimit } : undefined;
    return (
      <tr data-arm={isTreated ? "treatment" : "control"}>
        <th scope="row">{name}</th>
        <td>{count(arm.sessions)}</td>
        <td>
          <Interval
            estimate={arm.errorRate}
            max={maxRate}
            limit={limits?.errorLimit}
            format={percent}
          />
        </td>
        <td>
          <Interval estimate={arm.p99Ms} max={maxMs} limit={limits?.msLimit} format={duration} />
        </td>
      </tr>
    );
  };

  return (
    <table className="arms">
      <thead>
        <tr>
          <th>Arm</th>
          <th>Sessions</th>
          <th>Error rate</th>
          <th>p99 latency</th>
        </tr>
      </thead>
      <tbody>
        {baseline ? (
          <tr>
            <th scope="row" colSpan={2}>
              Last control figures
            </th>
            <td>
              <b>{percent(baseline.errorRate)}</b>
            </td>
            <td>
              <b>{duration(baseline.p99Ms)}</b>
            </td>
          </tr>
        ) : (
          row("Control", control)
        )}
        {row("With the fix", treatment)}
        {Boolean(treatment.refusalRate.value) && (
          <tr data-arm="treatment">
            <th scope="row" colSpan={2}>
              Refused by the guard
            </th>
            <td>
              <Interval
                estimate={treatment.refusalRate}
                max={Math.min(1, scaleFor([treatment.refusalRate], policy.maxRefusalRate))}
                limit={policy.maxRefusalRate}
                format={percent}
              />
            </td>
            <td className="verdict">Not counted as errors</td>
          </tr>
        )}
        {errorRatio && errorRatio.value !== null && (
          <tr data-arm="ratio" data-tone={toneOf(errorRatio, policy)}>
            <th scope="row" colSpan={2}>
              Fix ÷ control
            </th>
            <td>
              <Interval
                estimate={errorRatio}
                max={scaleFor([errorRatio], 2)}
                even={1}
                limit={policy.maxErrorRatio}
                format={times}
              />
            </td>
            <td className="verdict">{VERDICTS[toneOf(errorRatio, policy)]}</td>
          </tr>
        )}
      </tbody>
    </table>
  );
}

const VERDICTS = {
  good: "Shown to have fewer errors",
  bad: "Shown to have more errors",
  neutral: "No difference in errors is shown",
};

function toneOf({ low, high }: Estimate, policy: ExperimentPolicy): keyof typeof VERDICTS {
  if (low > policy.maxErrorRatio) return "bad";
  return high !== null && high < 1 ? "good" : "neutral";
}

/** A very wide interval runs off the scale, so that it does not squeeze the others to a dot. */
function scaleFor(estimates: readonly Estimate[], limit = 0): number {
  const known = estimates.filter(({ value }) => value !== null);
  const reach = Math.max(limit, ...known.map(({ value }) => value ?? 0));
  const highest = Math.max(reach, ...known.map(({ high }) => high ?? 0));
  return 1.1 * (Math.min(highest, 3 * reach) || highest || 1);
}
