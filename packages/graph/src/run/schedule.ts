import type { Definition } from "../definition.ts";
import { END } from "../shape/exits.ts";
import type { Place } from "../shape/joins.ts";
import type { Branch } from "./branch.ts";

/** The branches at one place. */
interface Station {
  /** Those that go on together, when no other can still come. */
  waiting: Branch[];
  /** Those that each run the node, when there is room. */
  readonly queued: Set<Branch>;
  running: number;
  paused: number;
}

/** Says which branches may run their nodes. Its cost does not grow with the number that wait. */
export class Schedule {
  readonly #graph: Definition;
  readonly #stations = new Map<Place, Station>();

  constructor(graph: Definition, branches: Iterable<Branch>) {
    this.#graph = graph;
    for (const branch of branches) this.add(branch);
  }

  /** Whether nothing is left to run, now or after an answer. */
  get finished(): boolean {
    return this.#stations.size === 0;
  }

  add(branch: Branch): void {
    const { node, visit } = branch;
    if (node === END) return;
    const place = visit ? undefined : this.#graph.joins.waitingPlace(branch, runsAlone(branch));
    const station = this.#stationAt(place ?? node);
    if (place !== undefined) station.waiting.push(branch);
    else if (visit?.pauses.length) station.paused++;
    else station.queued.add(branch);
  }

  /** Notes that a branch's node has finished or paused. */
  release({ node }: Branch): void {
    const station = this.#stations.get(node) as Station;
    const { waiting, queued, paused } = station;
    if (--station.running + waiting.length + queued.size + paused === 0)
      this.#stations.delete(node);
  }

  /** The branches to start now. `meet` gives what becomes of several that have waited together. */
  take(meet: (branches: Branch[]) => Branch[]): Branch[] {
    const ready: Branch[] = [];
    for (const [place, station] of this.#stations) {
      const { waiting } = station;
      if (waiting.length === 0 || this.#awaitsOthers(place)) continue;
      station.waiting = [];
      if (typeof place !== "string") this.#stations.delete(place);
      for (const branch of waiting.length > 1 ? meet(waiting) : waiting)
        this.#stationAt(branch.node).queued.add(branch);
    }
    for (const [place, station] of this.#stations) {
      const room = this.#graph.concurrency.get(place as string) ?? Infinity;
      for (const branch of station.queued) {
        if (station.running >= room) break;
        station.queued.delete(branch);
        station.running++;
        ready.push(branch);
      }
    }
    return ready;
  }

  #stationAt(place: Place): Station {
    const known = this.#stations.get(place);
    if (known) return known;
    const station: Station = { waiting: [], queued: new Set(), running: 0, paused: 0 };
    this.#stations.set(place, station);
    return station;
  }

  #awaitsOthers(place: Place): boolean {
    if (this.#stations.size === 1) return false;
    const upstream = this.#graph.joins.upstreamOf(place);
    for (const other of this.#stations.keys()) if (upstream.has(other)) return true;
    return false;
  }
}

/** A branch with an item or a failure runs its node for that, and is merged with no other first. */
export function runsAlone({ item, failure }: Branch): boolean {
  return item !== undefined || failure !== undefined;
}
