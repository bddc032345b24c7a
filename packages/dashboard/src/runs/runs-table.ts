import type { Parameter, Row, Steps } from "@shalejs/store/sql";
import type { Run } from "../api/types.ts";
import { recount } from "../figures/table.ts";
import type { AgentCall } from "../figures/tally.ts";
import { many, orReplace } from "../storage/many.ts";
import type { Head, Part } from "./part.ts";
import { headOf, headsByRun, selectRun } from "./parts-table.ts";
import { tagsOf, wordsOf } from "./search.ts";
import { assemble, callsOf, runOf } from "./summary.ts";

/** A run with more parts is summed up later, or each new span would cost as much as all before. */
const SMALL_PARTS = 300;

const COLUMNS = `started_at, updated_at, status, session_id, user_id, parts, stale,
  input_tokens, output_tokens, cost_usd, tags, words, summary, calls`;
const upsert = many(
  `INSERT INTO shale_dashboard_runs (id, ${COLUMNS}) VALUES ROWS ${orReplace("id", COLUMNS)}`,
);
const selectStored = many(
  `SELECT id, parts, CASE WHEN parts <= ${SMALL_PARTS} THEN calls END AS calls
   FROM shale_dashboard_runs WHERE id IN (ROWS)`,
);
const removeRuns = many("DELETE FROM shale_dashboard_runs WHERE id IN (ROWS)");
const removeParts = many("DELETE FROM shale_dashboard_parts WHERE run_id IN (ROWS)");

interface Update {
  readonly id: string;
  readonly heads: readonly Head[];
  readonly updatedAt: number;
  /** The run's row as it was, if it had one. */
  readonly stored: Row | undefined;
}

export interface Changes {
  readonly runIds: readonly string[];
  /** Whether a run was left for `refreshStale`. */
  readonly hasStale: boolean;
}

/**
 * Brings runs and figures up to date with parts that were just stored. `moved` says how many parts
 * came into a run from another, and has 0 for a run that they left.
 */
export function* updateRuns(
  parts: readonly Part[],
  moved: ReadonlyMap<string, number>,
  updatedAt: number,
): Steps<Changes> {
  const added = new Map([...moved.keys()].map((id) => [id, [] as Head[]]));
  for (const { runId, head } of parts) {
    if (!added.get(runId)?.push(head)) added.set(runId, [head]);
  }
  const runIds = [...added.keys()];
  const rows = yield* selectStored(runIds.map((id) => [id]));
  const known = new Map(rows.map((row) => [row.id, row]));

  const updates: Update[] = [];
  const small: string[] = [];
  let hasStale = false;
  for (const [id, heads] of added) {
    const stored = known.get(id);
    const count = Number(stored?.parts ?? 0) + heads.length + (moved.get(id) ?? 0);
    if (count <= SMALL_PARTS) {
      if (stored || moved.has(id)) small.push(id);
      else updates.push({ id, heads, updatedAt, stored });
    } else if (stored) {
      hasStale = true;
      yield [
        `UPDATE shale_dashboard_runs SET stale = 1, parts = @count, updated_at = @updatedAt
         WHERE id = @id`,
        { id, count, updatedAt },
      ];
    } else {
      updates.push({ id, heads: (yield selectRun(id)).map(headOf), updatedAt, stored });
    }
  }
  for (const [id, heads] of yield* headsByRun(small)) {
    updates.push({ id, heads, updatedAt, stored: known.get(id) });
  }
  yield* sumUp(updates);
  return { runIds, hasStale };
}

/** Sums up one of the runs that were left for later, and gives its id. */
export function* refreshStale(before: number): Steps<string | undefined> {
  const [stored] = yield [
    `SELECT id, updated_at, calls FROM shale_dashboard_runs
     WHERE stale = 1 AND updated_at <= @before ORDER BY updated_at LIMIT 1`,
    { before },
  ];
  if (stored === undefined) return undefined;
  const id = stored.id as string;
  const heads = (yield selectRun(id)).map(headOf);
  yield* sumUp([{ id, heads, updatedAt: Number(stored.updated_at), stored }]);
  return id;
}

/** Their calls stay in the figures. */
export function* deleteRuns(ids: readonly string[]): Steps<void> {
  yield* removeParts(ids.map((id) => [id]));
  yield* removeRuns(ids.map((id) => [id]));
}

export function readRun(row: Row): Run {
  return JSON.parse(row.summary as string);
}

function* sumUp(updates: readonly Update[]): Steps<void> {
  const rows: Parameter[][] = [];
  const before: AgentCall[] = [];
  const after: AgentCall[] = [];
  for (const { id, heads, updatedAt, stored } of updates) {
    for (const call of stored ? JSON.parse(stored.calls as string) : []) before.push(call);
    if (heads.length === 0) continue;
    const nodes = assemble(heads);
    const run = runOf(id, nodes, updatedAt);
    const calls = callsOf(nodes);
    for (const call of calls) after.push(call);
    const { inputTokens, outputTokens, costUsd } = run.usage;
    rows.push([
      ...[id, run.startedAt, updatedAt, run.status, run.sessionId ?? null, run.userId ?? null],
      ...[heads.length, 0, inputTokens, outputTokens, costUsd],
      ...[tagsOf(nodes), wordsOf(run, nodes), JSON.stringify(run), JSON.stringify(calls)],
    ]);
  }
  yield* upsert(rows);
  yield* removeRuns(updates.filter(({ heads }) => heads.length === 0).map(({ id }) => [id]));
  yield* recount(before, after);
}
