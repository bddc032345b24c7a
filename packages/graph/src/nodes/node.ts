import type { Awaitable, Call, Middleware } from "@shalejs/core";
import type { Boundary, Permissions, StateOf, StateUpdate } from "@shalejs/state";
import type { DataSchema } from "../definition.ts";
import type { Data } from "../run/branch.ts";
import type { Step } from "./step.ts";
import type { Visitor } from "./visitor.ts";

/** Reads the state, and gives the fields to update, if any: `NodeFunction<typeof Research>`. */
export type NodeFunction<Schema, Item = unknown> = (
  state: StateOf<Schema>,
  step: Step<Item>,
  // biome-ignore lint/suspicious/noConfusingVoidType: a node that changes nothing needs no `return`
) => Awaitable<StateUpdate<Schema> | undefined | void>;

export interface NodeOptions<Schema> {
  /** Layers around the node. The first is outermost. */
  use?: readonly Middleware[];
  /** The fields that it may read and write. Default: as the state's own fields say. */
  permissions?: Permissions<StateOf<Schema>>;
  /**
   * Whether its chunks reach the caller. They never do while other branches run. Default: true for
   * a function, and for an agent after which the graph ends.
   */
  stream?: boolean;
}

export interface AgentNodeOptions<Schema, In = unknown, Out = unknown, Item = unknown>
  extends NodeOptions<Schema> {
  /** The field to send, or a function that gives the content. Default: the item, else the state. */
  input?: (keyof StateOf<Schema> & string) | ((state: StateOf<Schema>, item: Item) => In);
  /** The field to update with the reply, or a function that gives the update. Default: none. */
  output?:
    | (keyof StateOf<Schema> & string)
    | ((content: Out, state: StateOf<Schema>, item: Item) => StateUpdate<Schema>);
}

/** What a node gave. */
export interface NodeResult {
  readonly updates: readonly Data[];
  readonly output: unknown;
  readonly metadata: Data | undefined;
}

/** A node as the engine runs it, whatever it was made from. */
export interface Node {
  readonly name: string;
  readonly boundary: Boundary<Data> | undefined;
  run(visitor: Visitor, call: Call): Promise<NodeResult>;
}

/** What each kind of node is made from, besides its function or agent. */
export interface NodeSetup extends AgentNodeOptions<DataSchema> {
  readonly name: string;
  /** `graph.node`, which is what its layers call it. */
  readonly fullName: string;
  readonly boundary: Boundary<Data> | undefined;
  /** Whether no node can follow it. */
  readonly last: boolean;
}
