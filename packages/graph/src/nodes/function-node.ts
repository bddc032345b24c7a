import { AgentError, defineAgent, message, reply, wrap } from "@shalejs/core";
import type { DataSchema } from "../definition.ts";
import type { Data } from "../run/branch.ts";
import type { Node, NodeFunction, NodeSetup } from "./node.ts";
import { Attempt } from "./step.ts";
import { visitorOf } from "./visitor.ts";

/** A function as a node. Its layers see the state as the message, and the update as the reply. */
export function functionNode(setup: NodeSetup, work: NodeFunction<DataSchema>): Node {
  const { name, fullName, boundary, use = [], stream = true } = setup;
  const inner = defineAgent<Data, unknown>(fullName, async ({ content }, call) => {
    const step = new Attempt(visitorOf(call), call);
    const update = await work(boundary?.view(content) ?? content, step);
    return reply(update, step.metadata && { metadata: step.metadata });
  });
  const agent = wrap(inner, ...use);

  return {
    name,
    boundary,
    async run(visitor, call) {
      const { state, item, failure } = visitor.branch;
      // In the message, so that a cache tells two items or failures apart.
      const init = item || failure ? { metadata: { item, error: failure } } : undefined;
      const { content, metadata } = await agent.process(
        message(state, init),
        visitor.callFor(call, stream),
      );
      return { updates: asUpdates(setup, content), output: content, metadata };
    },
  };
}

/** What a node's own code gave as its update, if anything. */
export function asUpdates({ fullName }: NodeSetup, update: unknown): Data[] {
  if (update === undefined) return [];
  if (Object.prototype.toString.call(update) === "[object Object]") return [update as Data];
  const given =
    update === null ? "null" : Array.isArray(update) ? "an array" : `a ${typeof update}`;
  const problem = `Node "${fullName}" gave ${given}. Give an object with the fields to update, or nothing.`;
  throw new AgentError("invalid_output", problem, { retryable: false });
}
