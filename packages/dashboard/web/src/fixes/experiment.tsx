import type { View } from "@shalejs/fixes/experiment";
import type { Deployment, StageRecord } from "../../../src/fixes/types.ts";
import { count, dateTime } from "../ui/format.ts";
import { share } from "../ui/scale.ts";

const PERCENTAGES = [5, 25, 50, 100];

export const LEGEND =
  "Each bar holds the true figure with 99.8% confidence or more, however often you look. Past a red mark, a fix is harmful.";

function sessionsOf({ figures }: StageRecord, view: View): number {
  return (figures?.[view].control.sessions ?? 0) + (figures?.[view].treatment.sessions ?? 0);
}

/** The view that ended a stage, or else the one that knows most of what is happening now. */
export function viewFor({ stages, rollback }: Deployment, stage: StageRecord): View {
  if (stage !== stages.at(-1)) return "settled";
  const isMostlyOpen = 2 * sessionsOf(stage, "settled") < sessionsOf(stage, "early");
  return rollback?.view ?? (isMostlyOpen ? "early" : "settled");
}

/** The four steps, and how far the present one has come. */
export function Ramp({ deployment, isRunning }: { deployment: Deployment; isRunning: boolean }) {
  const { stages, policy, rollback, trafficPercentage } = deployment;
  return (
    <ol className="ramp" aria-label="Ramp">
      {PERCENTAGES.map((percentage, index) => {
        const stage = stages[index];
        const isLast = index === stages.length - 1;
        const isDone = !isLast || percentage === 100 || (!isRunning && !rollback);
        const sessions = stage ? sessionsOf(stage, "settled") : 0;
        const isReached = stage !== undefined || trafficPercentage === 100;
        const filled = isDone || rollback ? 1 : Math.min(1, sessions / policy.stageSessions);
        const until = stage?.plan.hold?.until;
        const progress = until
          ? `watched until ${dateTime(until)}`
          : `${count(sessions)} of ${count(policy.stageSessions)} sessions settled`;
        return (
          <li
            key={percentage}
            aria-current={isLast && isRunning ? "step" : undefined}
            data-tone={isLast && rollback ? "bad" : isDone ? "good" : "accent"}
          >
            <div>{isReached && <i style={{ width: share(filled) }} />}</div>
            <span>
              <b>{percentage}%</b> {isLast && isRunning && progress}
            </span>
          </li>
        );
      })}
    </ol>
  );
}
