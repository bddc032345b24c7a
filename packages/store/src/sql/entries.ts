import {
  checkCondition,
  type EntryWrite,
  type KeyRange,
  type NearestQuery,
  OTHER_MODEL,
  type Place,
  type StoredEntry,
} from "../backend.ts";
import type { Dialect, Row, Statement, Steps } from "./database.ts";
import { at, blobOf, EXPIRY, HERE, keyOf, LIVE, pageOf } from "./rows.ts";

const COLUMNS = "key, value, version, updated_at, expires_at";

export function entryOf(row: Row): StoredEntry {
  return {
    key: keyOf(row),
    text: row.value as string,
    version: Number(row.version),
    updatedAt: Number(row.updated_at),
    expiresAt: row.expires_at === null ? undefined : Number(row.expires_at),
  };
}

export function selectEntry(place: Place): Statement {
  return [`SELECT ${COLUMNS} FROM shale_entries WHERE ${HERE} AND ${LIVE}`, at(place)];
}

export function selectEntries(
  dialect: Dialect,
  namespace: string,
  range: KeyRange,
  contains: string,
): Statement {
  const select = `SELECT ${COLUMNS} FROM shale_entries WHERE ${holding(dialect, contains)}`;
  return pageOf([select, { contains }], namespace, range);
}

export function selectNearest(dialect: Dialect, namespace: string, query: NearestQuery): Statement {
  const { model, contains, after, limit } = query;
  // The inner LIMIT keeps the planner from working out each distance a second time for the WHERE.
  return [
    `SELECT * FROM (
       SELECT ${COLUMNS}, model,
         CASE WHEN model = @model THEN ${dialect.distance} ELSE ${OTHER_MODEL} END AS distance
       FROM shale_entries
       WHERE ${holding(dialect, contains)} namespace = @namespace AND model IS NOT NULL AND ${LIVE}
       LIMIT ${Number.MAX_SAFE_INTEGER}
     ) AS scored
     WHERE (distance, key) > (@distance, @key) ORDER BY distance, key LIMIT @limit`,
    {
      namespace,
      model,
      contains,
      limit,
      vector: dialect.vector(query.vector),
      distance: after.distance,
      key: blobOf(after.key),
    },
  ];
}

export function* putEntry(dialect: Dialect, place: Place, write: EntryWrite): Steps<number> {
  const { text, ifVersion, ttlMs = null, embedding } = write;
  if (ifVersion !== undefined) {
    const [old] = yield [`SELECT version FROM shale_entries WHERE ${HERE} AND ${LIVE}`, at(place)];
    checkCondition("ifVersion", place, ifVersion, old && Number(old.version));
  }
  const [next] = yield [dialect.nextVersion];
  const version = Number(next?.version);
  yield [
    `INSERT INTO shale_entries (namespace, ${COLUMNS}, model, embedding)
     VALUES (@namespace, @key, @text, @version, @now, ${EXPIRY}, @model, @vector)
     ON CONFLICT (namespace, key) DO UPDATE SET
       value = excluded.value, version = excluded.version, updated_at = excluded.updated_at,
       expires_at = excluded.expires_at, model = excluded.model, embedding = excluded.embedding`,
    {
      ...at(place),
      text,
      version,
      ttlMs,
      model: embedding?.model ?? null,
      vector: embedding ? dialect.vector(embedding.vector) : null,
    },
  ];
  return version;
}

export function* deleteEntry(place: Place, ifVersion: number | undefined): Steps<boolean> {
  const [old] = yield [
    `DELETE FROM shale_entries WHERE ${HERE} AND ${LIVE} RETURNING version`,
    at(place),
  ];
  checkCondition("ifVersion", place, ifVersion, old && Number(old.version));
  return old !== undefined;
}

function holding(dialect: Dialect, contains: string): string {
  return contains === "" ? "" : `${dialect.contains} AND`;
}
