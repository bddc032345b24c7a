import type { Definition } from "../definition.ts";
import { END } from "../shape/exits.ts";
import type { Branch } from "./branch.ts";

/** The branches at one node. */
interface Station {
  /** Those that will be merged, and run the node once, when no other can still come. */
  arrived: Branch[];
  /** Those that each run it, when there is room. */
  readonly queued: Set<Branch>;
  running: number;
  paused: number;
}

/** Says which branches may run their nodes. Its cost does not grow with the number that wait. */
export class Schedule {
  readonly #graph: Definition;
  readonly #stations = new Map<string, Station>();

  constructor(graph: Definition, branches: Iterable<Branch>) {
    this.#graph = graph;
    for (const branch of branches) this.add(branch);
  }

  /** Whether nothing is left to run, now or after an answer. */
  get finished(): boolean {
    return this.#stations.size === 0;
  }

  add(branch: Branch): void {
    const { node, item, failure, visit } = branch;
    if (node === END) return;
    const station = this.#stations.get(node) ?? {
      arrived: [],
      queued: new Set(),
      running: 0,
      paused: 0,
    };
    this.#stations.set(node, station);
    if (visit?.pauses.length) station.paused++;
    else if (item || failure || visit) station.queued.add(branch);
    else station.arrived.push(branch);
  }

  /** Notes that a branch's node has finished or paused. */
  release({ node }: Branch): void {
    const station = this.#stations.get(node) as Station;
    station.running--;
    if (!isBusy(station) && station.arrived.length === 0) this.#stations.delete(node);
  }

  /** The branches to start now. `join` makes one of several that have arrived at a node. */
  take(join: (branches: Branch[]) => Branch): Branch[] {
    const ready: Branch[] = [];
    const admit = (station: Station) => {
      const { arrived } = station;
      station.queued.add(arrived.length > 1 ? join(arrived) : (arrived[0] as Branch));
      station.arrived = [];
    };
    const start = (node: string, station: Station) => {
      const room = this.#graph.concurrency.get(node) ?? Infinity;
      for (const branch of station.queued) {
        if (station.running >= room) break;
        station.queued.delete(branch);
        station.running++;
        ready.push(branch);
      }
    };

    let busy = false;
    for (const [node, station] of this.#stations) {
      if (station.arrived.length > 0 && !this.#awaitsOthers(node)) admit(station);
      start(node, station);
      busy ||= isBusy(station);
    }
    // In tangled cycles, joins can wait for each other. The earliest then goes first.
    const earliest = busy ? undefined : this.#graph.order.find((node) => this.#stations.has(node));
    if (earliest !== undefined) {
      const station = this.#stations.get(earliest) as Station;
      admit(station);
      start(earliest, station);
    }
    return ready;
  }

  #awaitsOthers(node: string): boolean {
    if (this.#stations.size === 1) return false;
    return this.#graph.joins.upstreamOf(node).some((other) => this.#stations.has(other));
  }
}

function isBusy({ queued, running, paused }: Station): boolean {
  return queued.size + running + paused > 0;
}
