import { AgentError } from "@shalejs/core";
import type { Database } from "@shalejs/store/sql";
import type { Conversation, ConversationDetail, Page, Run } from "../api/types.ts";
import { listRuns, type RunQuery } from "./list.ts";

type Paging = Pick<RunQuery, "limit" | "cursor">;

/** The latest first. Words and user are looked for in each conversation's latest run. */
export async function listConversations(
  database: Database,
  query: Paging & Pick<RunQuery, "words" | "user">,
): Promise<Page<Conversation>> {
  const { items: runs, next } = await listRuns(database, { ...query, endsSession: true });
  const items: Conversation[] = [];
  for (const run of runs) items.push(await endedBy(database, run));
  return { items, next };
}

export async function readConversation(
  database: Database,
  session: string,
  paging: Paging,
): Promise<ConversationDetail> {
  const [lastRun] = (await listRuns(database, { session, limit: 1 })).items;
  if (lastRun === undefined) throw new AgentError("not_found", "There is no such conversation.");
  return {
    conversation: await endedBy(database, lastRun),
    runs: await listRuns(database, { ...paging, session, earliestFirst: true }),
  };
}

async function endedBy(database: Database, lastRun: Run): Promise<Conversation> {
  const id = lastRun.sessionId as string;
  const [sums = {}] = await database.read([
    `SELECT count(*) AS runs, count(CASE WHEN status = 'failed' THEN 1 END) AS failed,
       min(started_at) AS started_at, max(user_id) AS user_id, sum(input_tokens) AS input_tokens,
       sum(output_tokens) AS output_tokens, sum(cost_usd) AS cost_usd
     FROM shale_dashboard_runs WHERE session_id = @id`,
    { id },
  ]);
  return {
    id,
    userId: lastRun.userId ?? (sums.user_id as string | null) ?? undefined,
    startedAt: Number(sums.started_at),
    runs: Number(sums.runs),
    failedRuns: Number(sums.failed),
    usage: {
      inputTokens: Number(sums.input_tokens),
      outputTokens: Number(sums.output_tokens),
      costUsd: Number(sums.cost_usd),
    },
    lastRun,
  };
}
