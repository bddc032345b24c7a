import { edgesOf, type Shape, successorsOf } from "./exits.ts";
import { reachable } from "./walk.ts";

/** Works out from a graph's shape, on first use, what each node has to wait for. */
export class Joins {
  readonly #shape: Shape;
  readonly #before = new Map<string, string[]>();
  /** Nodes that run once for each item or failure, so that several branches can leave them. */
  readonly #repeated = new Set<string>();
  readonly #upstream = new Map<string, readonly string[]>();
  readonly #reachedWithout = new Map<string, ReadonlySet<string>>();

  constructor(shape: Shape) {
    this.#shape = shape;
    for (const node of shape.nodes) this.#before.set(node, []);
    for (const node of shape.nodes) {
      for (const next of successorsOf(shape, node)) this.#before.get(next)?.push(node);
    }
    for (const exit of [...shape.exits.values()].flat()) {
      if (exit.kind === "fanOut") this.#repeated.add(exit.targets[0]);
    }
    for (const recovery of shape.recoveries.values()) {
      if ("node" in recovery) this.#repeated.add(recovery.node);
    }
  }

  /** A branch waits at `node` while another is at one of these, and so may still come. */
  upstreamOf(node: string): readonly string[] {
    const known = this.#upstream.get(node);
    if (known) return known;
    const ahead = reachable([node], (from) => edgesOf(this.#shape, from));
    const counts = (other: string) =>
      other !== node &&
      // Every branch here has passed that fork, so one that has yet to belongs to a later round.
      (this.#repeated.has(other) || !this.#dominates(other, node)) &&
      // The branch is sure to get to that later join, which waits for it and not the other way.
      (!ahead.has(other) || this.#dominates(node, other));
    const before = (of: string) => this.#before.get(of) ?? [];
    const upstream = [...reachable(before(node), before, counts)];
    this.#upstream.set(node, upstream);
    return upstream;
  }

  /** Whether every path to `node` goes through `gate`. */
  #dominates(gate: string, node: string): boolean {
    const after = (from: string) => successorsOf(this.#shape, from);
    const reached =
      this.#reachedWithout.get(gate) ??
      reachable(this.#shape.entries, after, (each) => each !== gate);
    this.#reachedWithout.set(gate, reached);
    return !reached.has(node);
  }
}
