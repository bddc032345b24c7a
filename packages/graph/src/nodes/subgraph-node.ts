import { AgentError, defineAgent, message, reply, wrap } from "@shalejs/core";
import { isEqual } from "@shalejs/state";
import type { DataSchema, Definition } from "../definition.ts";
import type { Branch, Data } from "../run/branch.ts";
import { runInside } from "./inner-run.ts";
import { inputFor, updatesFrom } from "./mapping.ts";
import type { Node, NodeSetup } from "./node.ts";
import { visitorOf } from "./visitor.ts";

/**
 * A graph as a node. Its run is kept inside its parent's, so the two are checkpointed, paused and
 * pruned as one. Unless `input` or `output` says otherwise, they share the subgraph's shared fields.
 */
export function subgraphNode(setup: NodeSetup, child: Definition, parent: DataSchema): Node {
  const { name, fullName, boundary, input, output, use = [], stream = setup.last } = setup;
  const { schema } = child;
  const shared = Object.keys(schema.fields).filter(
    (field) => schema.fields[field]?.shared && Object.hasOwn(parent.fields, field),
  );
  const reduced = shared.filter(
    (field) => schema.fields[field]?.reducer && parent.fields[field]?.reducer,
  );

  /** What the subgraph did to the shared fields, as updates for the parent's own reducers. */
  const sharedUpdates = (outer: Data, first: Data, last: Branch): Data[] => {
    const updates = last.writes.flatMap((write) => write.updates);
    const replaced: Record<string, unknown> = {};
    for (const field of shared) {
      const value = last.state[field];
      if (reduced.includes(field) || isEqual(first[field], value)) continue;
      if (parent.fields[field]?.reducer) throw reducerIsMissing(fullName, field);
      const given = updates.findLast((update) => field in update)?.[field];
      // A transform in the parent's field takes what the node gave, and not its own result.
      const transformed = !isEqual(given, value) && becomes(parent, outer, field, given, value);
      replaced[field] = transformed ? given : value;
    }
    return [...updates.map((update) => pick(update, reduced)), replaced].filter(
      (update) => Object.keys(update).length > 0,
    );
  };

  const inner = defineAgent<unknown, unknown>(fullName, async ({ content }, call) => {
    const visitor = visitorOf(call);
    const start = () =>
      input === undefined ? schema.fromData(content) : schema.create(child.inputOf(content));
    const { base, branches } = await runInside(child, start, visitor, call);
    const last = branches.values().next().value as Branch;
    return reply(
      output === undefined
        ? sharedUpdates(visitor.branch.state, base, last)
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

function becomes(
  schema: DataSchema,
  state: Data,
  field: string,
  given: unknown,
  value: unknown,
): boolean {
  try {
    return isEqual(schema.update(state, { [field]: given })[field], value);
  } catch {
    return false;
  }
}

function reducerIsMissing(node: string, field: string): AgentError {
  const problem = `Subgraph "${node}" replaced "${field}", which its parent would add to what it has.`;
  const advice = "Give the field the same reducer in both, or give the node an output.";
  return new AgentError("invalid_output", `${problem} ${advice}`, { retryable: false });
}

function pick(source: Data, fields: readonly string[]): Data {
  return Object.fromEntries(
    fields.filter((field) => source[field] !== undefined).map((field) => [field, source[field]]),
  );
}
