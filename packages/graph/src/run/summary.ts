import type { Definition } from "../definition.ts";
import { type Data, inLaneOrder } from "./branch.ts";
import { merge } from "./merge.ts";
import type { Pause, Run, RunStatus } from "./report.ts";
import { type NodeResults, type RunState, SOLE } from "./run-state.ts";

/** A run as its caller sees it. */
export function reportOf(graph: Definition, runId: string, run: RunState): Run<Data, RunStatus> {
  const [outputs, timings, metadata] = [{}, {}, {}] as [
    Record<string, unknown>,
    Record<string, number>,
    Record<string, unknown>,
  ];
  for (const [node, { ms, byItem }] of run.nodes) {
    timings[node] = ms;
    outputs[node] = perItem(byItem, ({ output }) => output);
    metadata[node] = perItem(byItem, (result) => result.metadata ?? {});
  }
  const { status, path, error } = run;
  const state = merge(graph, inLaneOrder(run.branches.values()), true);
  return {
    runId,
    status,
    state,
    path,
    outputs,
    timings,
    metadata,
    pauses: pausesOf(run),
    ...(error && { error }),
  };
}

export function pausesOf(run: RunState): Pause[] {
  return inLaneOrder(run.branches.values()).flatMap(({ visit }) => visit?.pauses ?? []);
}

function perItem(
  byItem: NodeResults["byItem"],
  pick: (result: { output?: unknown; metadata?: Data }) => unknown,
): unknown {
  const sole = byItem.get(SOLE);
  if (sole && byItem.size === 1) return pick(sole);
  const list: unknown[] = [];
  for (const [index, result] of byItem) if (index !== SOLE) list[index] = pick(result);
  return list;
}
