import { AgentError } from "@shalejs/core";
import { z } from "zod";
import type { Context } from "../feature.ts";
import { listAgents, mapAgents, periodOf } from "../figures/agents.ts";
import { events, json, type Request, type Route } from "../http/route.ts";
import { listConversations, readConversation } from "../runs/conversations.ts";
import { readRunDetail, readSpanDetail } from "../runs/detail.ts";
import { listRuns } from "../runs/list.ts";
import { DASHBOARD_SCOPES } from "../scopes.ts";
import { NAME, PAGING, queryReader, TIME, WORDS } from "./query.ts";
import type { LiveEvent, Period, Session } from "./types.ts";

const HOUR_MS = 3_600_000;
const STATUSES = ["active", "complete", "failed", "cancelled"] as const;
const PERIOD = { since: TIME, until: TIME };

const runsQuery = queryReader({
  q: WORDS,
  status: z.enum(STATUSES, `must be one of ${STATUSES.join(", ")}`).optional(),
  agent: NAME,
  service: NAME,
  session: NAME,
  user: NAME,
  ...PERIOD,
  ...PAGING,
});
const conversationsQuery = queryReader({ q: WORDS, user: NAME, ...PAGING });
const conversationQuery = queryReader({ user: NAME, ...PAGING });
const agentsQuery = queryReader({ agent: NAME, ...PERIOD });
const periodQuery = queryReader(PERIOD);

/** The JSON API that the page reads. */
export function apiRoutes({ database, live, retentionMs }: Context): Route[] {
  return [
    reading("/api/runs", ({ query, hasLeft }) => {
      const { q, ...filters } = runsQuery(query);
      return listRuns(database, { words: q, hasLeft, ...filters });
    }),
    reading("/api/runs/:id", ({ param }) => readRunDetail(database, param("id"))),
    reading("/api/runs/:id/spans/:span", ({ param }) =>
      readSpanDetail(database, param("id"), param("span")),
    ),
    reading("/api/conversations", ({ query, hasLeft }) => {
      const { q, ...filters } = conversationsQuery(query);
      return listConversations(database, { words: q, hasLeft, ...filters });
    }),
    reading("/api/conversations/:id", ({ param, query }) =>
      readConversation(database, param("id"), conversationQuery(query)),
    ),
    reading("/api/agents", ({ query }) => {
      const { agent, ...times } = agentsQuery(query);
      return listAgents(database, askedPeriod(times), agent);
    }),
    reading("/api/map", ({ query }) => mapAgents(database, askedPeriod(periodQuery(query)))),
    {
      method: "GET",
      path: "/api/live",
      scope: "runs:read",
      handle: () =>
        events((stream) => {
          const reset = () => stream.send({ type: "reset" } satisfies LiveEvent);
          reset();
          stream.onCaughtUp(reset);
          return live.subscribe((event) => stream.send(event));
        }),
    },
    {
      method: "GET",
      path: "/api/session",
      scope: "token",
      handle: ({ principal }) =>
        json({
          userId: principal?.userId,
          scopes: principal?.scopes ?? DASHBOARD_SCOPES.operator,
          retentionMs: Math.min(retentionMs, Number.MAX_SAFE_INTEGER),
        } satisfies Session),
    },
    { method: "GET", path: "/health", scope: "none", handle: () => json({ status: "healthy" }) },
  ];
}

function reading(path: string, read: (request: Request) => Promise<unknown>): Route {
  return { method: "GET", path, scope: "runs:read", handle: (request) => read(request).then(json) };
}

function askedPeriod(times: { since?: number; until?: number }): Period {
  const { until = Date.now() + 1, since = Math.max(0, until - HOUR_MS) } = times;
  if (since >= until) throw new AgentError("invalid_input", "since must be before until.");
  return periodOf(since, until);
}
