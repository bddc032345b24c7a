import { type Agent, AgentError } from "@shalejs/core";
import { defineState, type StateSchema } from "@shalejs/state";
import { z } from "zod";
import { type GraphBuilder, graph } from "./builder.ts";
import type { DataSchema } from "./definition.ts";
import type { Data } from "./run/branch.ts";
import { END } from "./shape/exits.ts";

type Names = string | readonly string[];

/** A graph over existing agents, as it could stand in a JSON or YAML file. */
export interface GraphData {
  /** The version of this format. Default: 1. */
  readonly version?: 1;
  readonly name: string;
  readonly entry: Names;
  readonly nodes: Readonly<Record<string, NodeData>>;
  /** Pairs of from and to. */
  readonly edges?: readonly (readonly [Names, Names])[];
  readonly routes?: readonly RouteData[];
}

interface NodeData {
  /** The agent's name. Default: the node's. */
  readonly agent?: string;
  /** The field to send, or several to send as an object. Default: `input`. */
  readonly input?: Names;
  /** The field that gets the reply. Default: the node's name. */
  readonly output?: string;
  /** The node to go to if this one fails. */
  readonly onError?: string;
}

interface RouteData {
  readonly from: string;
  /** The field whose value picks the way. */
  readonly on: string;
  readonly to: Readonly<Record<string, string>>;
  /** Default: the branch ends. */
  readonly otherwise?: string;
}

const text = z.string().min(1);
const names = z.union([text, z.array(text).min(1)]);
const GRAPH_DATA = z.strictObject({
  version: z.literal(1, "This release reads version 1").optional(),
  name: text,
  entry: names,
  nodes: z.record(
    text,
    z.strictObject({ agent: text, input: names, output: text, onError: text }).partial(),
  ),
  edges: z.array(z.tuple([names, names])).optional(),
  routes: z
    .array(
      z.strictObject({
        from: text,
        on: text,
        to: z.record(z.string(), text),
        otherwise: text.optional(),
      }),
    )
    .optional(),
});

/**
 * Makes a builder from plain data, which can name only these agents. Without a schema, the state has
 * the field `input` and each node's output field.
 */
export function graphFromData<Schema extends StateSchema = DataSchema>(
  data: GraphData,
  agents: readonly Agent[],
  schema?: Schema,
): GraphBuilder<Schema> {
  const parsed = GRAPH_DATA.safeParse(data);
  if (!parsed.success) throw wrongData(z.prettifyError(parsed.error));
  const { name, entry, edges = [], routes = [] } = parsed.data;
  const nodes = Object.entries(parsed.data.nodes).map(([node, given]) => ({
    node,
    agent: node,
    input: "input",
    output: node,
    ...given,
  }));
  const fields = ["input", ...nodes.map(({ output }) => output)];
  const state = (schema ??
    defineState(
      Object.fromEntries(fields.map((field) => [field, z.unknown().optional()])),
    )) as DataSchema;
  const known = (field: string, where: string) => {
    if (Object.hasOwn(state.fields, field)) return field;
    throw wrongData(
      `${where} names the field "${field}". The fields are: ${Object.keys(state.fields).join(", ")}.`,
    );
  };

  const builder = graph(name, state).entry(entry);
  for (const { node, agent: agentName, input, output, onError } of nodes) {
    const agent = agents.find((each) => each.name === agentName);
    if (!agent) {
      throw wrongData(
        `nodes.${node} names the agent "${agentName}". The agents are: ${agents.map((each) => each.name).join(", ")}.`,
      );
    }
    const sent = [input].flat().map((field) => known(field, `nodes.${node}.input`));
    const several = (from: Data) => Object.fromEntries(sent.map((field) => [field, from[field]]));
    builder.node(node, agent, {
      input: typeof input === "string" ? input : several,
      output: known(output, `nodes.${node}.output`),
    });
    if (onError !== undefined) builder.onError(node, onError);
  }
  for (const [from, to] of edges) builder.edge(from, to);
  for (const [index, { from, on, to, otherwise = END }] of routes.entries()) {
    const ways = new Map(Object.entries(to));
    known(on, `routes[${index}].on`);
    builder.route(
      from,
      [...ways.values(), otherwise],
      (now) => ways.get(String(now[on])) ?? otherwise,
    );
  }
  return builder as unknown as GraphBuilder<Schema>;
}

function wrongData(problem: string): AgentError {
  return new AgentError("invalid_input", `The graph's data is wrong. ${problem}`);
}
