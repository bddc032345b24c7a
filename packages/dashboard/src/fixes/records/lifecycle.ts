// Each step in the life of a fix. A step gives nothing if it has been taken already, so a request
// may be repeated, and writes its own audit entry, so the two are stored as one.
import { AgentError } from "@shalejs/core";
import { type ExperimentPolicy, FIRST_STAGE, type StagePlan } from "@shalejs/fixes/experiment";
import type {
  AuditEntry,
  Deployment,
  FixRecord,
  FixStatus,
  StageFigures,
  StageRecord,
} from "../types.ts";

/** Who takes a step, and what they have to say of it. */
export type Act = Pick<AuditEntry, "by" | "detail">;

export type Draft = Pick<FixRecord, "project" | "fix" | "origin" | "failureId">;

/** A fix whose experiment is under way. */
export type Running = FixRecord & { readonly deployment: Deployment };

export function isRunning(record: FixRecord): record is Running {
  return record.status === "ramping" || record.status === "holding";
}

export function isInForce(record: FixRecord): record is Running {
  return record.status === "graduated" || isRunning(record);
}

export function stageOf({ deployment }: Running): StageRecord {
  return deployment.stages.at(-1) as StageRecord;
}

export function proposed(draft: Draft, act: Act): FixRecord {
  const at = Date.now();
  const history = [{ at, action: "proposed", ...act }] as const;
  return { id: draft.fix.id, ...draft, status: "proposed", createdAt: at, updatedAt: at, history };
}

export function dismiss(record: FixRecord, act: Act): FixRecord | undefined {
  if (record.status === "dismissed") return undefined;
  if (record.status !== "proposed") throw cannot("dismissed", record);
  return step(record, "dismissed", { action: "dismissed", ...act });
}

export function approve(
  record: FixRecord,
  policy: ExperimentPolicy,
  act: Act,
): FixRecord | undefined {
  if (isInForce(record)) return undefined;
  if (record.status !== "proposed") {
    throw cannot("approved", record, " To try it again, create it under a new id.");
  }
  const approvedAt = Date.now();
  const stages = [{ plan: FIRST_STAGE, startedAt: approvedAt }];
  const deployment = { approvedAt, policy, trafficPercentage: FIRST_STAGE.percentage, stages };
  return step({ ...record, deployment }, "ramping", { action: "approved", ...act });
}

export function advance(record: Running, plan: StagePlan, act: Act): FixRecord {
  const isNewRound = record.status === "holding";
  const earlier = record.deployment.stages.slice(0, isNewRound ? -1 : undefined);
  const startedAt = isNewRound ? stageOf(record).startedAt : Date.now();
  const stages = [...earlier, { plan, startedAt }];
  const next = deploy(record, { stages, trafficPercentage: plan.percentage });
  if (isNewRound) return next;
  return step(next, plan.hold ? "holding" : "ramping", { action: "advanced", ...act });
}

/** Ends the experiment with the fix at 100%. When a person does so, that is a promotion. */
export function graduate(record: FixRecord, act: Act): FixRecord | undefined {
  if (record.status === "graduated") return undefined;
  if (!isRunning(record)) throw cannot("promoted", record);
  const action = act.by.kind === "person" ? "promoted" : "graduated";
  return step(deploy(record, { trafficPercentage: 100 }), "graduated", { action, ...act });
}

export function rollBack(
  record: FixRecord,
  rollback: Deployment["rollback"],
  act: Act,
): FixRecord | undefined {
  if (record.status === "rolled_back") return undefined;
  if (!isInForce(record)) throw cannot("rolled back", record);
  const next = deploy(record, { trafficPercentage: 0, rollback });
  return step(next, "rolled_back", { action: "rolled_back", ...act });
}

export function withFigures(record: Running, figures: StageFigures): Running {
  const earlier = record.deployment.stages.slice(0, -1);
  return deploy(record, { stages: [...earlier, { ...stageOf(record), figures }] });
}

function deploy(record: Running, changes: Partial<Deployment>): Running {
  return { ...record, deployment: { ...record.deployment, ...changes } };
}

function step(record: FixRecord, status: FixStatus, entry: Omit<AuditEntry, "at">): FixRecord {
  const at = Date.now();
  return { ...record, status, updatedAt: at, history: [...record.history, { at, ...entry }] };
}

function cannot(what: string, { id, status }: FixRecord, advice = ""): AgentError {
  const problem = `Fix "${id}" is ${status.replace("_", " ")}, so it cannot be ${what}.`;
  return new AgentError("conflict", problem + advice);
}
