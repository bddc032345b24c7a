import { type Agent, isAgent } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import type { StateInput, StateOf, StateSchema, StateUpdate } from "@shalejs/state";
import { type BuildOptions, checkBuildOptions, type Field } from "./build-options.ts";
import type { DataSchema, Definition } from "./definition.ts";
import { createGraph, type Graph } from "./graph.ts";
import { compileNode, type Declared } from "./nodes/compile.ts";
import type { AgentNodeOptions, NodeFunction, NodeOptions } from "./nodes/node.ts";
import type { Data } from "./run/branch.ts";
import { checkShape } from "./shape/check.ts";
import { END, type Exit, type Recovery, type Shape, successorsOf } from "./shape/exits.ts";
import { Joins } from "./shape/joins.ts";
import { topologicalOrder } from "./shape/order.ts";

type Names = string | readonly string[];

/** The type of a field, if one is named. */
type TypeOf<Schema, Name, Otherwise> = [Name] extends [Field<Schema>]
  ? StateOf<Schema>[Name]
  : Otherwise;

/**
 * Starts a graph over a state. The name is what its stored runs are kept under.
 *
 * @example
 * const research = graph("research", Research)
 *   .node("find", (state) => ({ notes: [state.topic] }))
 *   .node("write", writer, { input: "notes", output: "draft" })
 *   .edge("find", "write")
 *   .entry("find")
 *   .build({ store });
 */
export function graph<Schema extends StateSchema>(
  name: string,
  schema: Schema,
): GraphBuilder<Schema> {
  if (!rules.text.test(name) || typeof schema?.fromData !== "function") {
    throw new TypeError("graph takes a name, and a schema from defineState.");
  }
  return new GraphBuilder(name, schema);
}

/** Collects nodes and edges, in any order. Each method gives the same builder back. */
export class GraphBuilder<Schema extends StateSchema> {
  readonly #name: string;
  readonly #schema: DataSchema;
  readonly #nodes = new Map<string, Declared>();
  readonly #entries = new Set<string>();
  readonly #exits = new Map<string, readonly Exit[]>();
  readonly #recoveries = new Map<string, Recovery>();
  readonly #concurrency = new Map<string, number>();

  constructor(name: string, schema: Schema) {
    this.#name = name;
    this.#schema = schema as unknown as DataSchema;
  }

  /** Adds a function as a node. */
  node<Item = unknown>(
    name: string,
    work: NodeFunction<Schema, Item>,
    options?: NodeOptions<Schema>,
  ): this;
  /** Adds an agent, another graph, or `"module:export"`, which is loaded on first use. */
  node<In = unknown, Out = unknown, Item = unknown>(
    name: string,
    agent: Agent<In, Out> | string,
    options?: AgentNodeOptions<Schema, In, Out, Item>,
  ): this;
  node(name: string, target: unknown, options: object = {}): this {
    if (!rules.text.test(name) || name === END || name === "__proto__") {
      throw this.#mistake(`${JSON.stringify(name)} cannot be a node's name`);
    }
    if (this.#nodes.has(name)) throw this.#mistake(`it has a node "${name}" already`);
    this.#nodes.set(name, { target, options });
    return this;
  }

  /** Where a run starts. Several nodes start in parallel. */
  entry(nodes: Names): this {
    for (const node of this.#listed(nodes)) this.#entries.add(node);
    return this;
  }

  /** Goes from each of `from` to each of `to`. Several ways out are a fork, and several ways in a join. */
  edge(from: Names, to: Names): this {
    for (const node of this.#listed(from))
      this.#exit(node, { kind: "edge", targets: this.#listed(to) });
    return this;
  }

  /** Goes to those of `targets` that `choose` names, or to `END`. */
  route<const Target extends string>(
    from: string,
    targets: readonly Target[],
    choose: (state: StateOf<Schema>) => NoInfer<Target> | typeof END | readonly NoInfer<Target>[],
  ): this {
    if (typeof choose !== "function")
      throw this.#mistake("route takes a node, its targets and a function");
    return this.#exit(from, { kind: "route", targets: this.#listed(targets), choose });
  }

  /**
   * Runs `to` once for each item of a list, `maxConcurrent` (16) at a time. The node after `to` runs
   * once, when all are done.
   */
  fanOut(
    from: string,
    to: string,
    list: (state: StateOf<Schema>) => readonly unknown[],
    options: { maxConcurrent?: number } = {},
  ): this {
    if (typeof list !== "function" || to === END)
      throw this.#mistake("fanOut takes two nodes and a function");
    checkOptions("fanOut", options, { maxConcurrent: rules.count });
    this.#concurrency.set(to, options.maxConcurrent ?? 16);
    return this.#exit(from, { kind: "fanOut", targets: [to], list });
  }

  /** When a node fails, goes to a recovery node, or goes on as if it had given the `default` update. */
  onError(from: Names, recovery: string | { default: StateUpdate<Schema> }): this {
    if (typeof recovery !== "string")
      checkOptions("onError", recovery, { default: rules.required(rules.object) });
    for (const node of this.#listed(from)) {
      if (this.#recoveries.has(node)) throw this.#mistake(`"${node}" has an error edge already`);
      this.#recoveries.set(
        node,
        typeof recovery === "string" ? { node: recovery } : { update: recovery.default as Data },
      );
    }
    return this;
  }

  /** Checks the graph, and gives it as an agent. The builder can go on, and build again. */
  build<In = StateInput<Schema>, Out = StateOf<Schema>, const From = unknown, const To = unknown>(
    options: BuildOptions<Schema, In, Out, From & Field<Schema>, To & Field<Schema>> = {},
  ): Graph<Schema, TypeOf<Schema, From, In>, TypeOf<Schema, To, Out>> {
    const settings = options as unknown as BuildOptions<DataSchema, unknown, unknown>;
    checkBuildOptions(this.#name, this.#schema, settings);
    return createGraph(this.#define(settings), settings) as never;
  }

  #define({
    input,
    output,
    base,
    ...options
  }: BuildOptions<DataSchema, unknown, unknown>): Definition {
    const [name, schema, declared] = [this.#name, this.#schema, [...this.#nodes]];
    const shape: Shape = {
      name,
      nodes: [...this.#nodes.keys()],
      entries: [...this.#entries],
      exits: new Map(this.#exits),
      recoveries: new Map(this.#recoveries),
    };
    checkShape(shape);
    return {
      name,
      schema,
      shape,
      order: Object.freeze(topologicalOrder(shape.entries, (node) => successorsOf(shape, node))),
      joins: new Joins(shape),
      nodes: new Map(
        declared.map(([node, given]) => [node, compileNode(node, given, shape, schema, base)]),
      ),
      agents: Object.fromEntries(
        declared.flatMap(([node, { target }]) => (isAgent(target) ? [[node, target]] : [])),
      ),
      concurrency: new Map(this.#concurrency),
      maxSteps: options.maxSteps ?? 1000,
      maxBranches: options.maxBranches ?? 10_000,
      hooks: options.hooks ?? {},
      use: options.use ?? [],
      inputOf:
        typeof input === "string"
          ? (content) => ({ [input]: content })
          : (input ?? ((content) => content as Data)),
      outputOf:
        typeof output === "string"
          ? (state) => state[output]
          : (output ?? ((state) => schema.toData(state))),
    };
  }

  #exit(from: string, exit: Exit): this {
    this.#exits.set(from, [...(this.#exits.get(from) ?? []), exit]);
    return this;
  }

  #listed(names: Names): string[] {
    const list = [names].flat();
    if (list.length > 0 && list.every(rules.text.test)) return list;
    throw this.#mistake("a node is named by a string, and several by a list of them");
  }

  #mistake(problem: string): TypeError {
    return new TypeError(`Graph "${this.#name}": ${problem}.`);
  }
}
