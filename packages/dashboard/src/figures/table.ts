import type { Database, Steps } from "@shalejs/store/sql";
import { many, orReplace } from "../storage/many.ts";
import { type AgentCall, addTally, countCall, emptyTally, type Tally } from "./tally.ts";

/** Calls are tallied by steps of these lengths, so a chart reads few rows whatever its period. */
export const GRAINS_MS: readonly number[] = [10_000, 300_000, 3_600_000];
const FINEST_MS = 10_000;
const PAGE_ROWS = 2000;

const select = many("SELECT key, tally FROM shale_dashboard_figures WHERE key IN (ROWS)");
const remove = many("DELETE FROM shale_dashboard_figures WHERE key IN (ROWS)");
const upsert = many(
  `INSERT INTO shale_dashboard_figures (key, tally) VALUES ROWS ${orReplace("key", "tally")}`,
);

/** The calls from one agent to another that began in one step. */
export interface Cell {
  readonly at: number;
  readonly agent: string;
  readonly caller: string;
  readonly tally: Tally;
}

/** Takes back what some runs had counted, and counts what they hold now. */
export function* recount(before: readonly AgentCall[], after: readonly AgentCall[]): Steps<void> {
  const cells = new Map<string, Cell>();
  const count = (call: AgentCall, sign: 1 | -1) => {
    const [agent, caller] = call;
    const at = call[2] - (call[2] % FINEST_MS);
    // No name holds a NUL.
    const key = `${at}\0${agent}\0${caller}`;
    const cell = cells.get(key) ?? { at, agent, caller, tally: emptyTally() };
    cells.set(key, cell);
    countCall(cell.tally, call, sign);
  };
  for (const call of before) count(call, -1);
  for (const call of after) count(call, 1);

  const tallies = new Map<string, Tally>();
  for (const { at, agent, caller, tally } of cells.values()) {
    for (const grainMs of GRAINS_MS) {
      const key = prefixOf(grainMs, at) + JSON.stringify([agent, caller]);
      tallies.set(key, addTally(tallies.get(key) ?? emptyTally(), tally));
    }
  }
  for (const row of yield* select([...tallies.keys()].map((key) => [key]))) {
    addTally(tallies.get(row.key as string) as Tally, JSON.parse(row.tally as string));
  }
  const rows = [...tallies];
  yield* upsert(rows.filter(([, t]) => t.calls > 0).map(([key, t]) => [key, JSON.stringify(t)]));
  yield* remove(rows.filter(([, t]) => t.calls <= 0).map(([key]) => [key]));
}

export async function* readCells(
  database: Database,
  grainMs: number,
  since: number,
  until: number,
): AsyncIterable<Cell> {
  const end = prefixOf(grainMs, until);
  for (let after = prefixOf(grainMs, since); ; ) {
    const rows = await database.read([
      `SELECT key, tally FROM shale_dashboard_figures WHERE key > @after AND key < @end
       ORDER BY key LIMIT ${PAGE_ROWS}`,
      { after, end },
    ]);
    for (const row of rows) {
      after = row.key as string;
      const [agent, caller] = JSON.parse(after.slice(end.length));
      const at = Number(after.slice(after.indexOf(":") + 1, end.length));
      yield { at, agent, caller, tally: JSON.parse(row.tally as string) };
    }
    if (rows.length < PAGE_ROWS) return;
  }
}

/** Deletes some of the steps that ended before a time, and says whether there may be more. */
export function* dropFigures(before: number): Steps<boolean> {
  let hasMore = false;
  for (const grainMs of GRAINS_MS) {
    const dropped = yield [
      `DELETE FROM shale_dashboard_figures WHERE key IN (
         SELECT key FROM shale_dashboard_figures WHERE key > @start AND key < @end
         LIMIT ${PAGE_ROWS}
       ) RETURNING 1`,
      { start: prefixOf(grainMs, 0), end: prefixOf(grainMs, Math.max(0, before)) },
    ];
    hasMore ||= dropped.length === PAGE_ROWS;
  }
  return hasMore;
}

/** Keys sort by grain, and then by time. */
function prefixOf(grainMs: number, at: number): string {
  return `${grainMs}:${String(at - (at % grainMs)).padStart(16, "0")}`;
}
