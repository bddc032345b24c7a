import { AgentError } from "@shalejs/core";
import { applyPatch, diff, isEqual, type Patch } from "@shalejs/state";
import type { Definition } from "../definition.ts";
import type { Data, Kept } from "../run/branch.ts";
import type { JoinEvent, Note, RunEvent, StepEvent } from "../run/events.ts";
import { apply, branchOf, type RunState } from "../run/run-state.ts";
import { FORMAT, type Image, runOf } from "./image.ts";

/**
 * A step has its change to the state as a patch, which reads back the same whatever becomes of the
 * reducers. Its update and its output are left out where the patch already has them.
 */
interface StepRecord extends Pick<StepEvent, "type" | "branch" | "ms" | "next" | "failure"> {
  readonly patch: Patch;
  /** Laid over what the patch spells out, if the step made one update. */
  readonly update?: Data;
  /** All of them, if that does not do. */
  readonly updates?: readonly Data[];
  /** Absent if the output is the update. A string names the update's field that it is. */
  readonly output?: Kept | string;
  readonly metadata?: Data;
}

/** The patch is to the state of the first branch. */
type JoinRecord = Omit<JoinEvent, "state"> & { readonly patch: Patch };

/** One record of a run's log. */
export type RunRecord = Image | StepRecord | JoinRecord | Note;

const NOTES: ReadonlySet<unknown> = new Set([
  "once",
  "inner",
  "pause",
  "answer",
  "round",
  "resume",
  "halt",
]);

/** An event as it is stored. `run` has yet to apply it. */
export function toRecord({ schema }: Definition, run: RunState, event: RunEvent): RunRecord {
  if (event.type !== "step" && event.type !== "join") return event;
  const from = branchOf(run, event.type === "step" ? event.branch : (event.branches[0] as number));
  const patch = diff(schema.toData(from.state), schema.toData(event.state));
  if (event.type === "join") return { type: "join", branches: event.branches, patch };

  const { branch, ms, next, failure, updates, output, metadata = {} } = event;
  const [update = {}] = updates;
  const field = Object.keys(update).find((name) => update[name] === output);
  return {
    type: "step",
    branch,
    ms,
    next,
    patch,
    ...unspelt(updates, patch),
    ...(output !== updates[0] && { output: field ?? { value: output } }),
    ...(Object.keys(metadata).length > 0 && { metadata }),
    ...(failure && { failure }),
  };
}

/** What a record needs besides its patch to give these updates back. */
function unspelt(updates: readonly Data[], patch: Patch): Pick<StepRecord, "update" | "updates"> {
  const [update] = updates;
  const spelt = speltBy(patch);
  if (!update) return {};
  if (updates.length > 1 || Object.keys(spelt).some((field) => !(field in update)))
    return { updates };
  const rest = Object.entries(update).filter(([field, value]) => !isEqual(value, spelt[field]));
  return rest.length > 0 || patch.length === 0 ? { update: Object.fromEntries(rest) } : {};
}

/** The update that a patch spells out: each field that it sets, or adds to, as a whole. */
function speltBy(patch: Patch): Data {
  const update: Record<string, unknown> = {};
  for (const change of patch) {
    if (change.path.length === 1 && "value" in change)
      update[change.path[0] as string] = change.value;
  }
  return update;
}

function toEvent(run: RunState, record: StepRecord | JoinRecord): RunEvent {
  const from = branchOf(
    run,
    record.type === "step" ? record.branch : (record.branches[0] as number),
  );
  const state = applyPatch(from.state, record.patch);
  if (record.type === "join") return { type: "join", branches: record.branches, state };

  const { patch, output: kept, metadata } = record;
  const updated = patch.length > 0 || record.update;
  const updates = record.updates ?? (updated ? [{ ...speltBy(patch), ...record.update }] : []);
  const [update] = updates;
  const output =
    kept === undefined ? update : typeof kept === "string" ? update?.[kept] : kept.value;
  return { ...record, state, updates, output, metadata };
}

/** Moves a run that is being read back on by one record. Its states stay as they were stored. */
export function replay(
  graph: Definition,
  runId: string,
  run: RunState | undefined,
  unsealed: unknown,
): RunState {
  const record = unsealed as RunRecord | null;
  if (record?.type === "image" && record.format !== FORMAT) {
    throw unreadable(
      graph,
      runId,
      `it has format ${record.format}, and this release reads format ${FORMAT}`,
    );
  }
  try {
    if (record?.type === "image") return runOf(record);
    if (!run) throw new RangeError("its start is missing");
    if (record?.type === "step" || record?.type === "join") apply(run, toEvent(run, record));
    else if (record && NOTES.has(record.type)) apply(run, record);
    else throw new RangeError("it has a record of an unknown type");
    return run;
  } catch (cause) {
    throw unreadable(graph, runId, (cause as Error).message, cause);
  }
}

export function noSuchRun({ name }: Definition, runId: string): AgentError {
  return new AgentError(
    "not_found",
    `Graph "${name}" has no run ${JSON.stringify(runId)} for this user.`,
  );
}

export function unreadable(
  { name }: Definition,
  runId: string,
  reason: string,
  cause?: unknown,
): AgentError {
  const problem = `Run ${JSON.stringify(runId)} of graph "${name}" cannot be read: ${reason}.`;
  return new AgentError("failed", problem, { retryable: false, cause });
}
