import type { Call } from "@shalejs/core";
import type { Definition } from "../definition.ts";
import type { Branch, Data } from "../run/branch.ts";
import type { Journal } from "../run/events.ts";
import { type LiveRun, record } from "../run/live-run.ts";
import { newRun, type RunState } from "../run/run-state.ts";
import { advance } from "../run/runner.ts";
import { pausesOf } from "../run/summary.ts";
import { imageOf } from "../storage/image.ts";
import { replay, toRecord } from "../storage/records.ts";
import { revive } from "../storage/revive.ts";
import type { Visitor } from "./visitor.ts";

/** The subgraph's run for each branch of a parent, and when its last attempt will have stopped. */
const innerRuns = new WeakMap<Branch, { readonly run: LiveRun; free: Promise<unknown> }>();

/**
 * Runs a subgraph to its end, or pauses the node with it. All attempts at the node take turns at one
 * run, so that a retry or a hedge repeats no finished node and no effect.
 */
export async function runInside(
  child: Definition,
  start: () => Data,
  visitor: Visitor,
  call: Call,
): Promise<RunState> {
  const { branch } = visitor;
  const inner = innerRuns.get(branch) ?? {
    run: open(child, start, visitor),
    free: Promise.resolve(),
  };
  innerRuns.set(branch, inner);
  const turn = inner.free.then(() => goOn(inner.run, visitor, call));
  inner.free = turn.catch(() => {});
  return turn;
}

async function goOn(run: LiveRun, visitor: Visitor, call: Call): Promise<RunState> {
  call.throwIfCancelled();
  const { state } = run;
  const { id: branch, node, visit } = visitor.branch;
  const prefix = `${branch}/`;
  for (const waiting of state.branches.values()) {
    for (const { id } of waiting.visit?.pauses ?? []) {
      const answer = visit?.answers.get(prefix + id);
      if (answer) record(run, { type: "answer", branch: waiting.id, pause: id, ...answer });
    }
  }
  if (state.status !== "done") await advance(run, call);
  if (state.status === "done") return state;
  throw visitor.pause(
    pausesOf(state).map((pause) => ({
      ...pause,
      id: prefix + pause.id,
      node: `${node}/${pause.node}`,
    })),
  );
}

/** The run as the parent has it on record, or a new one. */
function open(child: Definition, start: () => Data, visitor: Visitor): LiveRun {
  const { run: outer, branch } = visitor;
  const { schema, shape } = child;
  // Copies, since a run takes an image's parts for its own, and the parent may store these again.
  const stored = structuredClone(branch.visit?.inner ?? []).reduce<RunState | undefined>(
    (run, kept) => replay(child, outer.runId, run, schema.unseal(kept)),
    undefined,
  );
  const beginning = { version: schema.version, startKey: "", keepsWrites: true };
  const { state, changed } = stored
    ? revive(child, stored)
    : { state: newRun(beginning, shape.entries, start()), changed: true };
  if (!outer.journal) return { ...outer, graph: child, state };

  const keep = (kept: unknown) =>
    visitor.note({ type: "inner", branch: branch.id, record: schema.seal(kept) });
  if (changed) keep(imageOf(state, schema.toData));
  const journal: Journal = {
    add: (event) => keep(toRecord(child, state, event)),
    flush: async () => outer.journal?.flush(),
    fail: async () => {},
  };
  return { ...outer, graph: child, state, journal };
}
