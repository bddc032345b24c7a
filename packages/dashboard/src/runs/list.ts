import { AgentError } from "@shalejs/core";
import type { Database, Parameter } from "@shalejs/store/sql";
import type { Page, Run, Status } from "../api/types.ts";
import { storable } from "../storage/text.ts";
import { readRun } from "./runs-table.ts";
import { tagOf } from "./search.ts";

export const MAX_WORDS = 8;
/** How many runs one statement looks at. On SQLite, the server does nothing else meanwhile. */
export const SLICE_RUNS = 2000;

export interface RunQuery {
  /** Each must be somewhere in the run's searched text. */
  readonly words?: readonly string[];
  readonly status?: Status;
  readonly agent?: string;
  readonly service?: string;
  readonly session?: string;
  /** `null` is for the runs that have none. */
  readonly user?: string | null;
  readonly since?: number;
  readonly until?: number;
  /** Only the latest run of each conversation. */
  readonly endsConversation?: boolean;
  /** It takes no `since` or `until`. */
  readonly earliestFirst?: boolean;
  readonly limit: number;
  readonly cursor?: string;
  /** Ends a long search early. */
  readonly hasLeft?: () => boolean;
}

type Position = readonly [startedAt: number, id: string];

/** Pages by position and not by offset, so new runs shift nothing and a late page costs no more. */
export async function listRuns(database: Database, query: RunQuery): Promise<Page<Run>> {
  const { since, until, limit, cursor } = query;
  const { indexed, scanned, parameters } = conditionsOf(query, database.kind);
  const [past, upTo, order] = query.earliestFirst ? [">", "<=", "ASC"] : ["<", ">=", "DESC"];
  const end: Position | undefined = since === undefined ? undefined : [since, ""];
  let from = cursor === undefined ? undefined : positionOf(cursor);
  if (until !== undefined && (from === undefined || from[0] >= until)) from = [until, ""];

  const select = (
    columns: string,
    conditions: string[],
    to: Position | undefined,
    tail: string,
  ) => {
    const all = ["TRUE", ...conditions];
    if (from) all.push(`(started_at, id) ${past} (@fromAt, @fromId)`);
    if (to) all.push(`(started_at, id) ${upTo} (@toAt, @toId)`);
    const [fromAt = 0, fromId = ""] = from ?? [];
    const [toAt = 0, toId = ""] = to ?? [];
    return database.read([
      `SELECT ${columns} FROM shale_dashboard_runs AS run WHERE ${all.join(" AND ")}
       ORDER BY started_at ${order}, id ${order} ${tail}`,
      { ...parameters, fromAt, fromId, toAt, toId, wanted: limit + 1 - found.length },
    ]);
  };

  const found: Run[] = [];
  do {
    if (query.hasLeft?.()) throw new AgentError("cancelled", "The caller left.");
    const slice = `LIMIT 1 OFFSET ${SLICE_RUNS - 1}`;
    const [edge] = scanned.length > 0 ? await select("started_at, id", indexed, end, slice) : [];
    const to: Position | undefined = edge && [Number(edge.started_at), edge.id as string];
    const rows = await select("summary", [...indexed, ...scanned], to ?? end, "LIMIT @wanted");
    found.push(...rows.map(readRun));
    from = to;
  } while (from && found.length <= limit);

  const items = found.slice(0, limit);
  const last = found.length > limit ? items.at(-1) : undefined;
  return { items, next: last && Buffer.from(`${last.startedAt} ${last.id}`).toString("base64url") };
}

/** The conditions that an index answers, and those that take a look at each run. */
function conditionsOf(query: RunQuery, kind: Database["kind"]) {
  const { status, agent, service, session, user } = query;
  const indexed: string[] = [];
  const scanned: string[] = [];
  const parameters: Record<string, Parameter> = {};
  const equals = (conditions: string[], column: string, value: string) => {
    conditions.push(`${column} = @${column}`);
    parameters[column] = value;
  };
  const holds = (column: string, text: string) => {
    const name = `text${scanned.length}`;
    scanned.push(`${kind === "sqlite" ? "instr" : "strpos"}(${column}, @${name}) > 0`);
    parameters[name] = text;
  };

  if (session !== undefined) equals(indexed, "session_id", session);
  if (user === null) scanned.push("user_id IS NULL");
  else if (user !== undefined) equals(indexed, "user_id", user);
  if (status !== undefined) equals(status === "complete" ? scanned : indexed, "status", status);
  // Said outright, since that is what lets SQLite use the index that leaves those runs out.
  if (status !== undefined && status !== "complete") indexed.push("status <> 'complete'");
  if (agent !== undefined) holds("tags", tagOf("agent", agent));
  if (service !== undefined) holds("tags", tagOf("service", service));
  for (const word of query.words ?? []) holds("words", storable(word).toLowerCase());
  if (query.endsConversation) {
    indexed.push("session_id IS NOT NULL");
    scanned.push(`(
      SELECT 1 FROM shale_dashboard_runs AS later WHERE later.session_id = run.session_id
        AND (later.started_at, later.id) > (run.started_at, run.id)
        AND coalesce(later.user_id, '') = coalesce(run.user_id, '')
      ORDER BY later.started_at, later.id LIMIT 1) IS NULL`);
  }
  return { indexed, scanned, parameters };
}

function positionOf(cursor: string): Position {
  const text = Buffer.from(cursor, "base64url").toString();
  const [, at, id] = /^(\d{1,16}(?:\.\d{1,20})?) (.+)$/s.exec(text) ?? [];
  if (id !== undefined) return [Number(at), storable(id)];
  throw new AgentError("invalid_input", "cursor must be the `next` of an earlier answer.");
}
