import type { Next } from "../shape/exits.ts";
import type { NodeFailure, Pause } from "./report.ts";

/** A state, or an update to one, as the engine sees it. */
export type Data = Readonly<Record<string, unknown>>;

/** What one step changed. It is kept until the step's branch has met all the others. */
export interface Write {
  /** The id of the branch that made it. */
  readonly id: number;
  readonly node: string;
  readonly updates: readonly Data[];
}

/** One line of work, about to run a node or running it. Each step makes new ones. */
export interface Branch extends Next {
  readonly id: number;
  /** The exit that it took at each fork. Branches merge in the order of these. */
  readonly lane: readonly number[];
  /** How many steps led here. */
  readonly depth: number;
  /** It has only the writes of the steps that led here, so timing cannot change what a node sees. */
  readonly state: Data;
  readonly writes: readonly Write[];
  /** The failure that sent it to this node. */
  readonly failure?: NodeFailure;
  visit?: Visit;
}

/** What a node that has started has on record, for when it runs again. */
export interface Visit {
  /** The results of `step.once`, by name. */
  readonly results: Map<string, Kept>;
  /** The answers to its pauses, by their ids. */
  readonly answers: Map<string, Kept>;
  /** A subgraph's own records. */
  readonly inner: unknown[];
  pauses: readonly Pause[];
}

/** A box, since the codec keeps `undefined` only as a missing property. */
export interface Kept {
  readonly value?: unknown;
}

export function visitOf(branch: Branch): Visit {
  branch.visit ??= { results: new Map(), answers: new Map(), inner: [], pauses: [] };
  return branch.visit;
}

export function inLaneOrder(branches: Iterable<Branch>): Branch[] {
  return [...branches].sort(({ lane: a }, { lane: b }) => {
    const at = a.findIndex((exit, index) => exit !== b[index]);
    return at === -1 ? a.length - b.length : (a[at] ?? 0) - (b[at] ?? -1);
  });
}
