import { type Agent, type AgentDescription, AgentError, describeAgent } from "@shalejs/core";
import type { GraphData } from "@shalejs/graph";
import type { BridgeContext } from "@shalejs/wire";
import { z } from "zod";
import { CODE } from "../../rpc-error.ts";
import { CONTENT, type Methods, method, ownerOf, TERMS } from "../method.ts";
import type { Graphs } from "../workflows/graphs.ts";
import { entryOf } from "./agents.ts";

const NAMED = z.strictObject({ graph: z.string().min(1).max(256), context: TERMS });

export function graphMethods(graphs: Graphs): Methods {
  return {
    "graph/list": method({
      scopes: [],
      params: z.strictObject({ context: TERMS }),
      async run(params, { context }) {
        const created = await graphs.list(ownerOf(context, params.context));
        return [...context.agents().flatMap(servedEntry), ...created.map(createdEntry)];
      },
    }),

    "graph/describe": method({
      scopes: [],
      params: NAMED,
      notFound: CODE.graph,
      async run({ graph, context: terms }, { context }) {
        const data = await graphs.get(ownerOf(context, terms), graph);
        return data ? { ...createdEntry(data), definition: data } : describeServed(context, graph);
      },
    }),

    "graph/create": method({
      scopes: ["graph:create"],
      params: z.strictObject({ graph: CONTENT, context: TERMS }),
      async run({ graph, context: terms }, { context }) {
        return createdEntry(await graphs.create(context, ownerOf(context, terms), graph));
      },
    }),

    "graph/delete": method({
      scopes: ["graph:create"],
      params: NAMED,
      run: async ({ graph, context: terms }, { context }) => ({
        deleted: await graphs.delete(ownerOf(context, terms), graph),
      }),
    }),
  };
}

function describeServed(context: BridgeContext, name: string): object {
  const [entry] = servedEntry(context.agent(name));
  if (entry) return entry;
  throw new AgentError("not_found", `"${name}" is an agent, and no graph. Use agent/describe.`);
}

/** A served agent's entry, if there is a graph under its layers. */
function servedEntry(agent: Agent): object[] {
  let node: AgentDescription | undefined = describeAgent(agent);
  while (node && node.kind !== "graph")
    node = node.children.find(({ name }) => name === agent.name);
  return node ? [{ ...entryOf(agent), source: "served", nodes: node.options?.nodes }] : [];
}

function createdEntry({ name, nodes }: GraphData): object {
  return { name, source: "created", nodes: Object.keys(nodes) };
}
