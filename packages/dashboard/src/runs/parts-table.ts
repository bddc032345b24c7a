import type { Row, Statement, Steps } from "@shalejs/store/sql";
import { many, orReplace } from "../storage/many.ts";
import type { Head, Part } from "./part.ts";

/** How many parts of a run are shown and counted: the earliest. */
export const MAX_PARTS = 20_000;

const INSERT =
  "INSERT INTO shale_dashboard_parts (run_id, source, id, started_at, head, body) VALUES ROWS";
const insert = many(`${INSERT} ON CONFLICT DO NOTHING`);
const upsert = many(`${INSERT} ${orReplace("run_id, source, id", "started_at, head, body")}`);
const selectHeads = many("SELECT run_id, head FROM shale_dashboard_parts WHERE run_id IN (ROWS)");

/** A traced span never changes, so one that is sent again is passed over. */
export function* putParts(parts: readonly Part[]): Steps<void> {
  const traced = [];
  const others = [];
  for (const { runId, head, body } of parts) {
    const row = [runId, head.source, head.id, head.startedAt, JSON.stringify(head), body];
    if (head.source === "traced") traced.push(row);
    else others.push(row);
  }
  yield* insert(traced);
  yield* upsert(others);
}

export function headOf(row: Row): Head {
  return JSON.parse(row.head as string);
}

/** For runs that are known to be small. */
export function* headsByRun(runIds: readonly string[]): Steps<Map<string, Head[]>> {
  const heads = new Map(runIds.map((id) => [id, [] as Head[]]));
  for (const row of yield* selectHeads(runIds.map((id) => [id]))) {
    heads.get(row.run_id as string)?.push(headOf(row));
  }
  return heads;
}

export function selectRun(runId: string): Statement {
  return [
    `SELECT head FROM shale_dashboard_parts WHERE run_id = @runId
     ORDER BY started_at, id LIMIT ${MAX_PARTS}`,
    { runId },
  ];
}

export function selectBody(runId: string, source: Head["source"], id: string): Statement {
  return [
    "SELECT body FROM shale_dashboard_parts WHERE run_id = @runId AND source = @source AND id = @id",
    { runId, source, id },
  ];
}
