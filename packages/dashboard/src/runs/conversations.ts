import { AgentError } from "@shalejs/core";
import type { Database } from "@shalejs/store/sql";
import type { Conversation, ConversationDetail, Page, Run } from "../api/types.ts";
import { listRuns, type RunQuery } from "./list.ts";

type Paging = Pick<RunQuery, "limit" | "cursor" | "hasLeft">;

// Callers choose their session ids, so a conversation is one user's runs in one session.

/** The latest first. Words are looked for in each conversation's latest run. */
export async function listConversations(
  database: Database,
  query: Paging & Pick<RunQuery, "words" | "user">,
): Promise<Page<Conversation>> {
  const { items: runs, next } = await listRuns(database, { ...query, endsConversation: true });
  const items: Conversation[] = [];
  for (const run of runs) items.push(await endedBy(database, run));
  return { items, next };
}

/** With no user named, it is the conversation that has none, or else the latest of that id. */
export async function readConversation(
  database: Database,
  session: string,
  { user: named, ...paging }: Paging & { readonly user?: string },
): Promise<ConversationDetail> {
  const lastOf = async (user: RunQuery["user"]) =>
    (await listRuns(database, { session, user, limit: 1 })).items[0];
  const lastRun =
    named === undefined ? ((await lastOf(null)) ?? (await lastOf(undefined))) : await lastOf(named);
  if (lastRun === undefined) throw new AgentError("not_found", "There is no such conversation.");
  const user = lastRun.userId ?? null;
  return {
    conversation: await endedBy(database, lastRun),
    runs: await listRuns(database, { ...paging, session, user, earliestFirst: true }),
  };
}

async function endedBy(database: Database, lastRun: Run): Promise<Conversation> {
  const id = lastRun.sessionId as string;
  const [sums = {}] = await database.read([
    `SELECT count(*) AS runs, count(CASE WHEN status = 'failed' THEN 1 END) AS failed,
       min(started_at) AS started_at, sum(input_tokens) AS input_tokens,
       sum(output_tokens) AS output_tokens, sum(cost_usd) AS cost_usd
     FROM shale_dashboard_runs WHERE session_id = @id AND coalesce(user_id, '') = @user`,
    { id, user: lastRun.userId ?? "" },
  ]);
  return {
    id,
    userId: lastRun.userId,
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
