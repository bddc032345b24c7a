import { AgentError, type Call, defineAgent, message, reply, wrap } from "@shalejs/core";
import { isEqual } from "@shalejs/state";
import type { DataSchema, Definition } from "../definition.ts";
import type { Branch, Data } from "../run/branch.ts";
import type { Journal } from "../run/events.ts";
import { type LiveRun, record } from "../run/live-run.ts";
import { newRun, type RunState } from "../run/run-state.ts";
import { advance } from "../run/runner.ts";
import { pausesOf } from "../run/summary.ts";
import { imageOf } from "../storage/image.ts";
import { replay, toRecord } from "../storage/records.ts";
import { revive } from "../storage/revive.ts";
import { inputFor, updatesFrom } from "./mapping.ts";
import type { Node, NodeSetup } from "./node.ts";
import { type Visitor, visitorOf } from "./visitor.ts";

/**
 * A graph as a node. Its run is kept inside its parent's, so the two are checkpointed, paused and
 * pruned as one. Unless `input` or `output` says otherwise, they share the subgraph's shared fields.
 */
export function subgraphNode(setup: NodeSetup, child: Definition, parent: DataSchema): Node {
  const { name, fullName, boundary, input, output, use = [], stream = setup.last } = setup;
  const shared = Object.keys(child.schema.fields).filter(
    (field) => child.schema.fields[field]?.shared && Object.hasOwn(parent.fields, field),
  );

  const inner = defineAgent<unknown, unknown>(fullName, async ({ content }, call) => {
    const first = child.schema.create(
      input === undefined ? (content as Data) : child.inputOf(content),
    );
    const last = await runInside(child, first, visitorOf(call), call);
    return reply(
      output === undefined
        ? sharedUpdates(shared, child, parent, first, last)
        : child.outputOf(last.state),
    );
  });
  const agent = wrap(inner, ...use, ...child.use);

  return {
    name,
    boundary,
    async run(visitor, call) {
      const state = boundary?.view(visitor.branch.state) ?? visitor.branch.state;
      const given = input === undefined ? pick(state, shared) : inputFor(setup, visitor);
      const { content } = await agent.process(message(given), visitor.callFor(call, stream));
      const updates =
        output === undefined ? (content as Data[]) : updatesFrom(setup, visitor, content);
      return { updates, output: content, metadata: undefined };
    },
  };
}

/** Runs or goes on with the subgraph, and gives its last branch. */
async function runInside(
  child: Definition,
  first: Data,
  visitor: Visitor,
  call: Call,
): Promise<Branch> {
  const { run: outer, branch } = visitor;
  const kept = outer.journal ? (branch.visit?.inner ?? []) : [];
  const beginning = { version: child.schema.version, startKey: "", keepsWrites: true };
  // Copies, since a run takes an image's parts for its own, and the parent may store these again.
  const stored = structuredClone(kept).reduce<RunState | undefined>(
    (run, record) => replay(child, outer.runId, run, record),
    undefined,
  );
  const { state, changed } = stored
    ? revive(child, stored)
    : { state: newRun(beginning, child.shape.entries, first), changed: true };
  const journal = outer.journal && innerJournal(child, state, changed, visitor, call);
  const run: LiveRun = { ...outer, graph: child, state, journal };

  const prefix = `${branch.id}/`;
  for (const waiting of [...state.branches.values()]) {
    for (const { id } of waiting.visit?.pauses ?? []) {
      const answer = branch.visit?.answers.get(prefix + id);
      if (answer) record(run, { type: "answer", branch: waiting.id, pause: id, ...answer });
    }
  }
  await advance(run, call);
  if (state.status === "done") return state.branches.values().next().value as Branch;
  throw visitor.pause(
    pausesOf(state).map((pause) => ({
      ...pause,
      id: prefix + pause.id,
      node: `${branch.node}/${pause.node}`,
    })),
  );
}

function innerJournal(
  child: Definition,
  state: RunState,
  withImage: boolean,
  visitor: Visitor,
  call: Call,
): Journal {
  const { branch, run } = visitor;
  let count = branch.visit?.inner.length ?? 0;
  const keep = (stored: unknown) => {
    // An attempt that was given up on, or overtaken, must not write among the next one's records.
    call.throwIfCancelled();
    if (count++ !== (branch.visit?.inner.length ?? 0)) {
      throw new AgentError("conflict", `Two attempts at subgraph "${child.name}" ran at once.`);
    }
    record(run, { type: "inner", branch: branch.id, record: child.schema.seal(stored) });
  };
  if (withImage) keep(imageOf(state, (each) => child.schema.toData(each)));
  return {
    add: (event) => keep(toRecord(child, state, event)),
    flush: async () => run.journal?.flush(),
    fail: async () => {},
  };
}

/** What the subgraph did to the shared fields, as updates for the parent's own reducers. */
function sharedUpdates(
  shared: readonly string[],
  child: Definition,
  parent: DataSchema,
  first: Data,
  last: Branch,
): Data[] {
  const reduced = shared.filter(
    (field) => child.schema.fields[field]?.reducer && parent.fields[field]?.reducer,
  );
  const replaced = shared.filter(
    (field) => !reduced.includes(field) && !isEqual(first[field], last.state[field]),
  );
  const steps = last.writes
    .flatMap(({ updates }) => updates)
    .map((update) => pick(update, reduced));
  return [...steps, pick(last.state, replaced)].filter((update) => Object.keys(update).length > 0);
}

function pick(source: Data, fields: readonly string[]): Data {
  return Object.fromEntries(
    fields.filter((field) => source[field] !== undefined).map((field) => [field, source[field]]),
  );
}
