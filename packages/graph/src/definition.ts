import type { Agent, Middleware } from "@shalejs/core";
import type { StateSchema } from "@shalejs/state";
import type { GraphHooks } from "./build-options.ts";
import type { Node } from "./nodes/node.ts";
import type { Data } from "./run/branch.ts";
import type { Shape } from "./shape/exits.ts";
import type { Joins } from "./shape/joins.ts";

/** A schema as the engine sees it, with no knowledge of its fields. */
export type DataSchema = StateSchema<Data, Data, Data>;

/** A built graph, as the engine sees it. Nothing in it changes, or belongs to one run. */
export interface Definition {
  readonly name: string;
  readonly schema: DataSchema;
  readonly shape: Shape;
  readonly order: readonly string[];
  readonly joins: Joins;
  readonly nodes: ReadonlyMap<string, Node>;
  /** The agents among its nodes, by the node's name. */
  readonly agents: Readonly<Record<string, Agent>>;
  /** How many items each fan-out's node takes at once. */
  readonly concurrency: ReadonlyMap<string, number>;
  readonly maxSteps: number;
  readonly maxBranches: number;
  readonly hooks: GraphHooks<DataSchema>;
  readonly use: readonly Middleware[];
  /** A message's content as the fields to start with. */
  inputOf(content: unknown): Data;
  /** A state as the content of a reply. */
  outputOf(state: Data): unknown;
}

/** Not a property of the graph, which a hand-written wrapper might copy and so be taken for it. */
const definitions = new WeakMap<object, Definition>();

export function withDefinition<T extends object>(graph: T, definition: Definition): T {
  definitions.set(graph, definition);
  return graph;
}

export function definitionOf(value: unknown): Definition | undefined {
  return definitions.get(value as object);
}
