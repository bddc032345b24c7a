import { AgentError, defineAgent, message, reply, wrap } from "@shalejs/core";
import { startDashboard } from "@shalejs/dashboard";
import { createFixRuntime } from "@shalejs/fixes";
import { retry } from "@shalejs/middleware";
import { initTracing, tracing, withSession } from "@shalejs/observability";
import { createRecorder } from "@shalejs/recorder";
import { bearerAuth } from "@shalejs/remote";
import { clientOf } from "./json-client.ts";

const token = "token-of-the-samples";
const scopes = ["runs:read", "runs:write", "fixes:read", "fixes:write"];

/** A dashboard that deletes nothing for its age, with a client. */
export async function openDashboard(store: string) {
  const auth = bearerAuth({ [token]: { userId: "operator", scopes } });
  const dashboard = await startDashboard({ port: 0, store, auth, retentionMs: Infinity });
  return {
    ...clientOf(dashboard.url, { authorization: `Bearer ${token}` }),
    url: dashboard.url,
    [Symbol.asyncDispose]: () => dashboard.close(),
  };
}

/** Calls an agent that always fails, under the dashboard's fixes, and sends a report of each batch. */
export async function traffic(source: string, batches: string[][]): Promise<void> {
  await using fixes = createFixRuntime({ source, token, captureContent: true });
  await fixes.start();
  const down = () => Promise.reject(new AgentError("unavailable", "The model is down."));
  const agent = wrap(defineAgent("support", down), fixes.middleware());
  for (const batch of batches) {
    await Promise.allSettled(batch.map((sessionId) => agent.process(message("Hi"), { sessionId })));
    await fixes.flush();
  }
}

export const sessions = (prefix: string, count: number) =>
  Array.from({ length: count }, (_, number) => `${prefix}${number}`);

export async function record(url: string, instanceId: string, query: string, end: boolean) {
  const schemas = { search: { title: "Search", template: "Looked for {{query}}" } };
  const recorder = createRecorder({ url, token, schemas });
  const instance = await recorder.createInstance({
    id: instanceId,
    agentId: "nightly",
    version: "1",
  });
  await instance.span("search", (span) => span.complete({ hits: 2 }), { params: { query } });
  if (end) instance.finish();
  await recorder.close();
}

async function trace(url: string): Promise<void> {
  const headers = { authorization: `Bearer ${token}` };
  const traces = initTracing({ serviceName: "shop", otlpEndpoint: url, headers });
  const stock = wrap(
    defineAgent("stock", ({ content }, call) => {
      if (content === "anchor") throw new AgentError("not_found", "There is none.");
      if (call.attempt === 1) throw new AgentError("unavailable", "Try again.");
      return reply(`3 of ${content}`);
    }),
    tracing(),
    retry({ initialDelayMs: 1 }),
  );
  const clerk = wrap(
    defineAgent("clerk", (input, call) => stock.process(input, call)),
    tracing({ captureContent: true }),
  );
  for (const item of ["rope", "anchor"]) {
    const ask = () => clerk.process(message(item));
    await withSession({ sessionId: "s1", userId: "u1" }, ask).catch(() => {});
  }
  await traces.close();
}

export async function writeDashboard(store: string): Promise<void> {
  await using dashboard = await openDashboard(store);
  const { url, post, send } = dashboard;
  await trace(url);
  await record(url, "unfinished", "tides", false);

  const fallback = (id: string, agent: string) =>
    post("/v1/fixes", {
      id,
      type: "fallback",
      target: { agents: [agent] },
      config: { response: id },
    });
  for (const id of ["dismissed", "withdrawn", "promoted"]) await fallback(id, "other");
  await send("DELETE", "/v1/fixes/dismissed");
  for (const fixId of ["withdrawn", "promoted"]) await post("/v1/deployments", { fixId });
  await send("DELETE", "/v1/deployments/withdrawn?reason=Too%20blunt");
  await post("/v1/deployments/promoted/promote", {});

  // Sessions settle at once, and no machine is slow enough for latency to decide.
  const policy = { stageSessions: 100, sessionWindowMs: 0, maxLatencyRatio: 1_000_000 };
  await fallback("apology", "support");
  await post("/v1/deployments", { fixId: "apology", policy });
  await traffic(url, [sessions("a", 100)]);
  // At 25%, 500 reports are summed up in a snapshot, and one more stays in the stage's log.
  const repeats = Array.from({ length: 499 }, () => ["b0"]);
  await traffic(url, [sessions("b", 50), ...repeats, sessions("c", 10)]);
}
