import type { Database, Row, Steps } from "@shalejs/store/sql";
import type { SpanType } from "../api/types.ts";
import { many, orReplace } from "../storage/many.ts";
import type { Instance, SpanRecord } from "./records.ts";

/** An agent may be idle for long, and its next span needs its instance and its schema. */
const IDLE_MS = 90 * 86_400_000;
const DROP_ROWS = 2000;

const selectAgents = many("SELECT key, value FROM shale_dashboard_agents WHERE key IN (ROWS)");
const upsertAgents = many(
  `INSERT INTO shale_dashboard_agents (key, kept_from, value) VALUES ROWS
   ${orReplace("key", "kept_from, value")}`,
);
const RECORDED = "FROM shale_dashboard_parts WHERE source = 'recorded' AND id IN (ROWS)";
const selectSpans = many(`SELECT run_id, body ${RECORDED}`);
const selectPlaces = many(`SELECT run_id, id ${RECORDED}`);

export interface StoredSpan {
  readonly span: SpanRecord;
  /** Absent for one that is not stored yet. */
  readonly runId?: string;
}

export function schemaKey(agentId: string, schemaVersion: string): string {
  return `schema ${JSON.stringify([agentId, schemaVersion])}`;
}

export function* loadInstances(ids: Iterable<string>): Steps<Map<string, Instance>> {
  const rows = yield* selectAgents([...ids].map((id) => [`instance ${id}`]));
  return new Map(rows.map(contentOf<Instance>).map((instance) => [instance.id, instance]));
}

export function* loadSchemas(keys: Iterable<string>): Steps<Map<string, readonly SpanType[]>> {
  const rows = yield* selectAgents([...keys].map((key) => [key]));
  return new Map(rows.map((row) => [row.key as string, contentOf(row)]));
}

export function* loadSpans(ids: Iterable<string>): Steps<Map<string, StoredSpan>> {
  const spans = new Map<string, StoredSpan>();
  for (const row of yield* selectSpans([...ids].map((id) => [id]))) {
    const span: SpanRecord = JSON.parse(row.body as string);
    spans.set(span.id, { span, runId: row.run_id as string });
  }
  return spans;
}

/** The run that each of these recorded spans is in. */
export function* loadRunIds(ids: Iterable<string>): Steps<Map<string, string>> {
  const rows = yield* selectPlaces([...ids].map((id) => [id]));
  return new Map(rows.map((row) => [row.id as string, row.run_id as string]));
}

export function* saveAgents(
  instances: Iterable<Instance>,
  schemas: ReadonlyMap<string, readonly SpanType[]>,
  now: number,
): Steps<void> {
  yield* upsertAgents([
    ...[...instances].map((instance) => [
      `instance ${instance.id}`,
      instance.finishedAt === undefined ? now + IDLE_MS : now,
      JSON.stringify(instance),
    ]),
    ...[...schemas].map(([key, types]) => [key, now + IDLE_MS, JSON.stringify(types)]),
  ]);
}

export async function readInstance(database: Database, id: string): Promise<Instance | undefined> {
  const [row] = await database.read([
    "SELECT value FROM shale_dashboard_agents WHERE key = @key",
    { key: `instance ${id}` },
  ]);
  return row && contentOf(row);
}

/** Deletes some that were last needed before a time, and says whether there may be more. */
export function* dropAgents(before: number): Steps<boolean> {
  const dropped = yield [
    `DELETE FROM shale_dashboard_agents WHERE key IN (
       SELECT key FROM shale_dashboard_agents WHERE kept_from < @before LIMIT ${DROP_ROWS}
     ) RETURNING 1`,
    { before },
  ];
  return dropped.length === DROP_ROWS;
}

function contentOf<Value>(row: Row): Value {
  return JSON.parse(row.value as string);
}
