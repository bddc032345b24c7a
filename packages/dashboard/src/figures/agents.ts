import type { Database } from "@shalejs/store/sql";
import type { AgentList, AgentMap, Period } from "../api/types.ts";
import { type Cell, GRAINS_MS, readCells } from "./table.ts";
import { addTally, emptyTally, figuresOf, type Tally } from "./tally.ts";

const DAY_MS = 86_400_000;
const STEPS_MS = [10, 30, 60, 300, 900, 1800, 3600, 10_800, 21_600, 43_200].map((s) => s * 1000);
const MAX_STEPS = 100;
const MAX_AGENTS = 500;
const MAX_EDGES = 2000;

export function periodOf(since: number, until: number): Period {
  const shortestMs = (until - since) / MAX_STEPS;
  const stepMs = STEPS_MS.find((ms) => ms >= shortestMs) ?? Math.ceil(shortestMs / DAY_MS) * DAY_MS;
  return {
    since: Math.floor(since / stepMs) * stepMs,
    until: Math.ceil(until / stepMs) * stepMs,
    stepMs,
  };
}

export async function listAgents(
  database: Database,
  period: Period,
  only: string | undefined,
): Promise<AgentList> {
  const { since, until, stepMs } = period;
  const points = () => Array.from({ length: (until - since) / stepMs }, emptyTally);
  const groups = new Groups(MAX_AGENTS, points);
  for await (const { at, agent, tally } of cellsOf(database, period)) {
    if (only !== undefined && agent !== only) continue;
    const point = groups.get(agent)?.[Math.floor((at - since) / stepMs)];
    if (point) addTally(point, tally);
  }
  const agents = [...groups.all].map(([name, series]) => ({
    name,
    ...figuresOf(series.reduce(addTally, emptyTally())),
    series: series.map((tally, n) => ({ at: since + n * stepMs, ...figuresOf(tally) })),
  }));
  return { ...period, agents: agents.sort(busiestFirst), truncated: groups.isFull };
}

export async function mapAgents(database: Database, period: Period): Promise<AgentMap> {
  const nodes = new Groups(MAX_AGENTS, () => ({ tally: emptyTally(), entries: 0 }));
  const links = new Groups<Tally>(MAX_EDGES, emptyTally);
  for await (const { agent, caller, tally } of cellsOf(database, period)) {
    const node = nodes.get(agent);
    if (node === undefined) continue;
    addTally(node.tally, tally);
    if (caller === "") node.entries += tally.calls;
    // A caller that is still running has no call of its own yet.
    const link = caller !== "" && nodes.get(caller) && links.get(JSON.stringify([caller, agent]));
    if (link) addTally(link, tally);
  }
  const agents = [...nodes.all].map(([name, { tally, entries }]) => ({
    name,
    entries,
    ...figuresOf(tally),
  }));
  const edges = [...links.all].map(([key, tally]) => {
    const [caller, callee] = JSON.parse(key) as [string, string];
    return { caller, callee, ...figuresOf(tally) };
  });
  return {
    ...period,
    agents: agents.sort(busiestFirst),
    edges: edges.sort(busiestFirst),
    truncated: nodes.isFull || links.isFull,
  };
}

function cellsOf(database: Database, { since, until, stepMs }: Period): AsyncIterable<Cell> {
  const grainMs = GRAINS_MS.findLast((ms) => stepMs % ms === 0) as number;
  return readCells(database, grainMs, since, until);
}

function busiestFirst(a: { calls: number }, b: { calls: number }): number {
  return b.calls - a.calls;
}

/** A map that makes its values on first use, up to a limit. */
class Groups<Value> {
  readonly all = new Map<string, Value>();
  readonly #limit: number;
  readonly #make: () => Value;
  /** Whether a key was turned away. */
  isFull = false;

  constructor(limit: number, make: () => Value) {
    this.#limit = limit;
    this.#make = make;
  }

  get(key: string): Value | undefined {
    if (!this.all.has(key)) {
      if (this.all.size < this.#limit) this.all.set(key, this.#make());
      else this.isFull = true;
    }
    return this.all.get(key);
  }
}
