import type { FixRecord } from "../../../src/fixes/types.ts";
import { Badge, type Tone } from "../ui/controls.tsx";

const ROLLBACKS = {
  errors: ["bad", "Rolled back: more errors"],
  latency: ["bad", "Rolled back: too slow"],
  refusals: ["bad", "Rolled back: refuses too much"],
  no_effect: ["neutral", "Withdrawn: no effect"],
  manual: ["neutral", "Rolled back"],
} as const;

export function Status({ record }: { record: FixRecord }) {
  const [tone, text] = statusOf(record);
  return <Badge tone={tone}>{text}</Badge>;
}

function statusOf({ status, deployment }: FixRecord): readonly [Tone, string] {
  switch (status) {
    case "proposed":
      return ["warn", "Proposed"];
    case "dismissed":
      return ["neutral", "Dismissed"];
    case "ramping":
      return ["accent", `Testing on ${deployment?.trafficPercentage}%`];
    case "holding":
      return ["good", "Rolled out, watched"];
    case "graduated":
      return ["good", "Rolled out"];
    case "rolled_back":
      return ROLLBACKS[deployment?.rollback?.reason ?? "manual"];
  }
}

export function Project({ name }: { name: string }) {
  return name === "default" ? null : <Badge>{name}</Badge>;
}

/** "A retry fix for tool search, of agent support" */
export function summaryOf({ fix: { type, target = {} } }: FixRecord): string {
  const named = (["tool", "model", "agent"] as const).flatMap((kind) => {
    const names = target[`${kind}s`];
    return names ? `${kind} ${names.join(", ")}` : [];
  });
  const on = target.errorCodes ? `, on ${target.errorCodes.join(", ")}` : "";
  return `A ${type} fix${named.length > 0 ? " for " : ""}${named.join(" of ")}${on}`;
}
