import { checkCondition, type LogWrite, type Place, type RecordPage } from "../backend.ts";
import type { Dialect, Statement, Steps } from "./database.ts";
import { at, EXPIRY, HERE, LIVE } from "./rows.ts";

interface Log {
  readonly id: number;
  readonly last: number;
  /** The records up to and including this position are gone. */
  readonly trimmed: number;
}

const RECORDS_PER_INSERT = 32;

/** Both ends of the page are worked out from the log's row, so no plan reads more than the page. */
export function selectRecords(place: Place, { after, reverse, limit }: RecordPage): Statement {
  const start = reverse
    ? "CASE WHEN last < @after THEN last + 1 ELSE @after END"
    : "CASE WHEN trimmed > @after THEN trimmed ELSE @after END";
  const page = reverse
    ? "position < start AND position >= start - @limit ORDER BY position DESC"
    : "position > start AND position <= start + @limit ORDER BY position";
  return [
    `SELECT position, value
     FROM (SELECT id, ${start} AS start FROM shale_logs WHERE ${HERE} AND ${LIVE}) AS found
     JOIN shale_records ON log = id AND ${page}`,
    { ...at(place), after, limit },
  ];
}

export function* appendToLog(dialect: Dialect, place: Place, write: LogWrite): Steps<number> {
  const { texts, ifLast, ttlMs = null } = write;
  const log = yield* holdLog(dialect, place);
  checkCondition("ifLast", place, ifLast, log?.last);
  if (!log && texts.length === 0) return 0;
  const before = log?.last ?? 0;
  const last = before + texts.length;
  const [row] = yield [
    log
      ? `UPDATE shale_logs SET last = @last, updated_at = @now, expires_at = ${EXPIRY}
         WHERE ${HERE} RETURNING id`
      : `INSERT INTO shale_logs (namespace, key, last, trimmed, updated_at, expires_at)
         VALUES (@namespace, @key, @last, 0, @now, ${EXPIRY}) RETURNING id`,
    { ...at(place), last, ttlMs },
  ];
  for (let done = 0; done < texts.length; done += RECORDS_PER_INSERT) {
    const batch = texts.slice(done, done + RECORDS_PER_INSERT);
    const rows = batch.map((_, index) => `(@id, CAST(@first AS bigint) + ${index}, @${index})`);
    yield [
      `INSERT INTO shale_records (log, position, value) VALUES ${rows.join(", ")}`,
      { ...Object.fromEntries(batch.entries()), id: Number(row?.id), first: before + done + 1 },
    ];
  }
  return last;
}

export function* trimLog(dialect: Dialect, place: Place, through: number): Steps<void> {
  const log = yield* holdLog(dialect, place);
  if (!log || through <= log.trimmed) return;
  const parameters = { id: log.id, through: Math.min(through, log.last) };
  yield ["DELETE FROM shale_records WHERE log = @id AND position <= @through", parameters];
  yield ["UPDATE shale_logs SET trimmed = @through WHERE id = @id", parameters];
}

export function* deleteLog(place: Place, ifLast: number | undefined): Steps<boolean> {
  const [log] = yield [
    `DELETE FROM shale_logs WHERE ${HERE} AND ${LIVE} RETURNING last`,
    at(place),
  ];
  checkCondition("ifLast", place, ifLast, log && Number(log.last));
  return log !== undefined;
}

/** Gives the live log at a place, and keeps a sweep away from it. An expired one is deleted. */
function* holdLog(dialect: Dialect, place: Place): Steps<Log | undefined> {
  const [row] = yield [
    `SELECT id, last, trimmed, ${LIVE} AS live FROM shale_logs WHERE ${HERE} ${dialect.holdRows}`,
    at(place),
  ];
  if (row === undefined) return undefined;
  const id = Number(row.id);
  if (row.live) return { id, last: Number(row.last), trimmed: Number(row.trimmed) };
  yield ["DELETE FROM shale_logs WHERE id = @id", { id }];
  return undefined;
}
