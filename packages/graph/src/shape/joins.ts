import { type Cycle, cyclesOf } from "./cycles.ts";
import { afterNoItems, fanOutsOf, type Next, type Shape, successorsOf } from "./exits.ts";
import { reachable } from "./walk.ts";

/** Where a branch can be: at a node, or at the end of a cycle's round. */
export type Place = string | Cycle;

/**
 * Works out from a graph's shape where branches wait, and for what. A join waits for all that can
 * reach it in this round, and the next round waits for all of this one. So nothing can arrive at a
 * place while it runs, which is why timing never decides who meets whom. Nor can two places wait for
 * each other: that takes a way round a cycle that has both, and neither counts such a way.
 */
export class Joins {
  readonly #before = new Map<string, string[]>();
  /** By each of their heads. */
  readonly #cycles = new Map<string, Cycle>();
  readonly #joins = new Set<string>();
  readonly #upstream = new Map<Place, ReadonlySet<Place>>();

  constructor(shape: Shape) {
    const after = new Map<string, string[]>();
    /** Nodes that run once for each item or failure, so that several branches can leave them. */
    const repeated = new Set<string>();
    for (const node of shape.nodes) this.#before.set(node, []);
    for (const node of shape.nodes) {
      const each = fanOutsOf(shape, node);
      const skips = each.flatMap((target) => afterNoItems(shape, target));
      after.set(node, [...new Set([...successorsOf(shape, node), ...skips])]);
      for (const next of after.get(node) ?? []) this.#before.get(next)?.push(node);
      for (const target of each) repeated.add(target);
      const recovery = shape.recoveries.get(node);
      if (recovery && "node" in recovery) repeated.add(recovery.node);
    }
    for (const cycle of cyclesOf(shape, this.#sourcesOf, (node) => after.get(node) ?? [])) {
      for (const head of cycle.heads) this.#cycles.set(head, cycle);
    }
    for (const node of shape.nodes) {
      const ways = this.#waysInto(node);
      const count = ways.length + (shape.entries.includes(node) ? 1 : 0);
      if (count > 1 || ways.some((from) => repeated.has(from))) this.#joins.add(node);
    }
  }

  /** Marks the ways on from a node that lead to a cycle's next round. */
  marked(from: string, next: Next[]): Next[] {
    if (this.#cycles.size === 0) return next;
    return next.map((way) => (this.#goesBack(from, way.node) ? { ...way, again: true } : way));
  }

  /** Where a branch has to wait before it runs its node, if anywhere. */
  waitingPlace({ node, again }: Next, runsAlone: boolean): Place | undefined {
    const cycle = again && this.#cycles.get(node);
    return cycle || (!runsAlone && this.#joins.has(node) ? node : undefined);
  }

  /** Branches wait at `place` while another is at one of these, and so may still come. */
  upstreamOf(place: Place): ReadonlySet<Place> {
    const known = this.#upstream.get(place);
    if (known) return known;
    const own = typeof place === "string" ? place : (place.heads[0] as string);
    const before = (of: Place): Place[] => {
      if (typeof of !== "string")
        return of.heads.flatMap(this.#sourcesOf).filter((node) => of.body.has(node));
      const cycle = this.#cycles.get(of);
      return [...this.#waysInto(of), ...(cycle && !cycle.body.has(own) ? [cycle] : [])];
    };
    const upstream = reachable(before(place), before);
    this.#upstream.set(place, upstream);
    return upstream;
  }

  readonly #sourcesOf = (node: string): string[] => this.#before.get(node) ?? [];

  /** Those within one round. */
  #waysInto(node: string): string[] {
    return this.#sourcesOf(node).filter((from) => !this.#goesBack(from, node));
  }

  #goesBack(from: string, to: string): boolean {
    return this.#cycles.get(to)?.body.has(from) === true;
  }
}
