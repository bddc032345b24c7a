import { AgentError } from "@shalejs/core";
import type { Database, Parameter } from "@shalejs/store/sql";
import type { Page, Run, Status } from "../api/types.ts";
import { storable } from "../storage/text.ts";
import { readRun } from "./runs-table.ts";
import { tagOf } from "./search.ts";

export const MAX_WORDS = 8;

export interface RunQuery {
  /** Each must be somewhere in the run's searched text. */
  readonly words?: readonly string[];
  readonly status?: Status;
  readonly agent?: string;
  readonly service?: string;
  readonly session?: string;
  readonly user?: string;
  readonly since?: number;
  readonly until?: number;
  /** Only the latest run of each session. */
  readonly endsSession?: boolean;
  readonly earliestFirst?: boolean;
  readonly limit: number;
  readonly cursor?: string;
}

/** Pages by position and not by offset, so new runs shift nothing and a late page costs no more. */
export async function listRuns(database: Database, query: RunQuery): Promise<Page<Run>> {
  const { status, agent, service, session, user, since, until, limit, earliestFirst } = query;
  const find = database.kind === "sqlite" ? "instr" : "strpos";
  const conditions = ["TRUE"];
  const parameters: Record<string, Parameter> = { limit: limit + 1 };
  const where = (condition: string, values: Record<string, Parameter> = {}) => {
    conditions.push(condition);
    Object.assign(parameters, values);
  };

  if (session !== undefined) where("session_id = @session", { session });
  if (user !== undefined) where("user_id = @user", { user });
  if (status !== undefined) where("status = @status", { status });
  // Said outright, since that is what lets SQLite use the index that leaves those runs out.
  if (status !== undefined && status !== "complete") where("status <> 'complete'");
  if (since !== undefined) where("started_at >= @since", { since });
  if (until !== undefined) where("started_at < @until", { until });
  if (agent !== undefined) where(`${find}(tags, @agent) > 0`, { agent: tagOf("agent", agent) });
  if (service !== undefined) {
    where(`${find}(tags, @service) > 0`, { service: tagOf("service", service) });
  }
  for (const [n, word] of (query.words ?? []).entries()) {
    where(`${find}(words, @word${n}) > 0`, { [`word${n}`]: storable(word).toLowerCase() });
  }
  if (query.endsSession) {
    where(`session_id IS NOT NULL AND id = (
      SELECT id FROM shale_dashboard_runs AS other WHERE other.session_id = run.session_id
      ORDER BY started_at DESC, id DESC LIMIT 1)`);
  }
  if (query.cursor !== undefined) {
    where(`(started_at, id) ${earliestFirst ? ">" : "<"} (@at, @id)`, positionOf(query.cursor));
  }

  const order = earliestFirst ? "ASC" : "DESC";
  const rows = await database.read([
    `SELECT summary FROM shale_dashboard_runs AS run WHERE ${conditions.join(" AND ")}
     ORDER BY started_at ${order}, id ${order} LIMIT @limit`,
    parameters,
  ]);
  const items = rows.slice(0, limit).map(readRun);
  const last = rows.length > limit ? items.at(-1) : undefined;
  return { items, next: last && Buffer.from(`${last.startedAt} ${last.id}`).toString("base64url") };
}

function positionOf(cursor: string): { at: number; id: string } {
  const text = Buffer.from(cursor, "base64url").toString();
  const [, at, id] = /^(\d{1,16}(?:\.\d{1,20})?) (.+)$/s.exec(text) ?? [];
  if (id !== undefined) return { at: Number(at), id: storable(id) };
  throw new AgentError("invalid_input", "cursor must be the `next` of an earlier answer.");
}
