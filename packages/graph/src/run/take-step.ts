import {
  AgentError,
  type Call,
  defineAgent,
  message,
  reply,
  toAgentError,
  wrap,
} from "@shalejs/core";
import { now, observersKey } from "@shalejs/core/toolkit";
import type { Definition } from "../definition.ts";
import type { Node, NodeResult } from "../nodes/node.ts";
import { Visitor } from "../nodes/visitor.ts";
import { type Next, nextOf } from "../shape/exits.ts";
import type { Branch, Data } from "./branch.ts";
import { changesIn } from "./changes.ts";
import { copyOf } from "./copy.ts";
import type { RunEvent } from "./events.ts";
import type { LiveRun } from "./live-run.ts";
import type { NodeFailure } from "./report.ts";

type Finished = NodeResult & { readonly state: Data };

const MAX_FAILURE_CHARS = 2000;

export function failureOf(node: string | undefined, thrown: unknown): NodeFailure {
  const { code, message: text } = toAgentError(thrown);
  return { node, code, message: text.slice(0, MAX_FAILURE_CHARS) };
}

/** Runs one branch's node, and gives the event for how it finished or paused. */
export async function takeStep(run: LiveRun, branch: Branch, group: Call): Promise<RunEvent> {
  const { graph } = run;
  const node = graph.nodes.get(branch.node);
  if (!node) throw nodeIsGone(run, branch);
  if (branch.depth >= graph.maxSteps) throw tooManySteps(graph, branch);
  const visitor = new Visitor(run, branch);
  const { chunkCount } = group;
  const startedAt = now();
  let finished: Finished | undefined;
  let failure: NodeFailure | undefined;

  report(run, branch, group, "node.started");
  try {
    finished = await (group.get(observersKey) ? observed : work)(node, visitor, group);
  } catch (thrown) {
    if (group.cancelled) throw thrown;
    report(run, branch, group, "node.failed");
    const { onError } = graph.hooks;
    if (onError) await group.race(() => onError({ ...at(visitor), error: thrown }));
    const recovery = graph.shape.recoveries.get(node.name);
    // Once a chunk has reached the listener, nothing takes its place.
    if (!recovery || group.chunkCount > chunkCount) throw thrown;
    const error = failureOf(node.name, thrown);
    const update = "update" in recovery ? recovery.update : undefined;
    finished = applied(visitor, {
      updates: update ? [update] : [],
      output: update,
      metadata: { error },
    });
    if (!update) failure = error;
  }
  if (!finished) {
    // The process may well exit once the run has paused.
    await group.race(() => visitor.effectsSettled());
    report(run, branch, group, "node.paused");
    return { type: "pause", branch: branch.id, pauses: visitor.pauses };
  }

  const { state, updates, output, metadata } = finished;
  const ms = Math.round((now() - startedAt) * 1000) / 1000;
  const ways = failure ? toRecovery(graph, branch) : nextOf(graph.shape, node.name, state);
  const next = graph.joins.marked(node.name, ways);
  if (run.state.branches.size - 1 + next.length > graph.maxBranches)
    throw tooManyBranches(graph, branch);
  report(run, branch, group, "node.finished");
  return { type: "step", branch: branch.id, state, updates, output, metadata, ms, next, failure };
}

/** Gives nothing if the node paused. */
async function work(node: Node, visitor: Visitor, call: Call): Promise<Finished | undefined> {
  const { run, branch } = visitor;
  const { before, after } = run.graph.hooks;
  if (before) await call.race(() => before(at(visitor)));
  let result: NodeResult;
  try {
    result = await node.run(visitor, call);
  } catch (thrown) {
    if (visitor.pauses.length === 0) throw thrown;
    return undefined;
  }
  // Code that catches everything must not get past a question that no one has answered.
  if (visitor.pauses.length > 0) return undefined;
  for (const update of result.updates)
    node.boundary?.check(branch.state, changesIn(update, branch.state, run.graph, true));
  const finished = applied(visitor, result);
  const { state, output } = finished;
  if (after) await call.race(() => after({ ...at(visitor), state, output }));
  return finished;
}

function at({ run, branch }: Visitor): { runId: string; node: string; state: Data } {
  return { runId: run.runId, node: branch.node, state: branch.state };
}

/** The same, inside the tracing and metrics that are on around the graph. */
async function observed(node: Node, visitor: Visitor, call: Call): Promise<Finished | undefined> {
  let finished: Finished | undefined;
  const agent = defineAgent(`${visitor.run.graph.name}.${node.name}`, async (_input, inner) => {
    finished = await work(node, visitor, inner);
    return reply(finished?.output);
  });
  await wrap(agent, ...(call.get(observersKey) ?? [])).process(message(visitor.branch.state), call);
  return finished;
}

function applied({ run, branch }: Visitor, result: NodeResult): Finished {
  const { graph } = run;
  const willMerge = run.state.branches.size > 1 || run.state.keepsWrites;
  // These are merged or stored later, by when the node may have changed its own objects.
  const { updates, output, metadata } = willMerge || run.journal ? copyOf(result) : result;
  let { state } = branch;
  try {
    const changes = updates.map((update) => {
      const changed = changesIn(update, state, graph, willMerge);
      state = graph.schema.update(state, changed);
      return changed;
    });
    return {
      state,
      updates: changes,
      output: output === updates[0] ? changes[0] : output,
      metadata,
    };
  } catch (cause) {
    if (!(cause instanceof AgentError)) throw cause;
    const problem = `Node "${branch.node}" of graph "${graph.name}" gave a bad update. ${cause.message}`;
    throw new AgentError("invalid_output", problem, { details: cause.details, cause });
  }
}

function toRecovery({ shape }: Definition, { node, item }: Branch): Next[] {
  return [{ node: (shape.recoveries.get(node) as { node: string }).node, item }];
}

function report({ graph, runId }: LiveRun, { node, item }: Branch, call: Call, type: string): void {
  if (call.watches("progress"))
    call.progress({ type, graph: graph.name, runId, node, item: item?.index });
}

function nodeIsGone({ graph, runId }: LiveRun, { node }: Branch): AgentError {
  const problem = `Run ${JSON.stringify(runId)} is at node "${node}", which graph "${graph.name}" no longer has.`;
  return new AgentError("not_found", `${problem} Keep the node until its runs are done.`);
}

function tooManySteps({ name, maxSteps }: Definition, { node }: Branch): AgentError {
  const problem = `Graph "${name}" has taken ${maxSteps} steps in a row, and "${node}" would be one more.`;
  return new AgentError(
    "too_large",
    `${problem} Look for a cycle that never ends, or raise maxSteps.`,
  );
}

function tooManyBranches({ name, maxBranches }: Definition, { node }: Branch): AgentError {
  const problem = `After "${node}", graph "${name}" would have over ${maxBranches} branches.`;
  return new AgentError("too_large", `${problem} Fan out over fewer items, or raise maxBranches.`);
}
