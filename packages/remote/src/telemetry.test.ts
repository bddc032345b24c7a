import { fallback } from "@shalejs/compose";
import { AgentError, defineAgent, message, reply, wrap } from "@shalejs/core";
import { cache, circuitBreaker, rateLimit, retry } from "@shalejs/middleware";
import { initMetrics, initTracing, metrics, tracing } from "@shalejs/observability";
import { scriptedAgent } from "@shalejs/testing";
import { expect, it, onTestFinished } from "vitest";
import { failureOf, served, streamed, TRANSPORTS } from "./fixtures/served.ts";

/** Traces until the test ends. It gives a function that resolves with the spans so far. */
function recordSpans() {
  const spans = [];
  const exporter = {
    export: (batch, done) => done({ code: 0, count: spans.push(...batch) }),
    shutdown: async () => {},
  };
  const traces = initTracing({ serviceName: "test", exporter });
  onTestFinished(() => traces.close());
  return () => traces.flush().then(() => spans);
}

async function scrape() {
  const server = await initMetrics({ port: 0 });
  onTestFinished(() => server.close());
  return (await fetch(server.url)).text();
}

it("shows what the real layers did as span events, and counts it", async () => {
  const spans = recordSpans();
  const down = new AgentError("unavailable", "Down.");
  const leaf = scriptedAgent({ name: "layered", script: [down, "ok", down] });
  const agent = wrap(
    leaf,
    tracing(),
    metrics(),
    cache(),
    circuitBreaker({ failureThreshold: 1 }),
    retry({ maxAttempts: 2, initialDelayMs: 1 }),
  );
  const limited = wrap(
    scriptedAgent({ name: "limited", script: ["ok"] }),
    tracing(),
    metrics(),
    rateLimit({ perSecond: 0.001, burst: 1, maxWaitMs: 0 }),
  );
  await agent.process(message("a"));
  await agent.process(message("a"));
  leaf.next().then((call) => call.fail(down));
  await failureOf(agent.process(message("b")));
  await failureOf(agent.process(message("c")));
  await limited.process(message("a"));
  await failureOf(limited.process(message("a")));

  const expected = [
    "retry.scheduled",
    "cache.hit",
    "breaker.opened",
    "breaker.rejected",
    "rate_limit.rejected",
  ];
  const events = (await spans()).flatMap((span) => span.events.map(({ name }) => name));
  expect(events).toEqual(expect.arrayContaining(expected));
  const page = await scrape();
  for (const event of expected) {
    const count = events.filter((name) => name === event).length;
    expect(page).toMatch(
      new RegExp(`^shale_events_total{agent="\\w+",event="${event}"} ${count}$`, "m"),
    );
  }
});

it.each(TRANSPORTS)("keeps secrets and content out of telemetry ($name)", async (transport) => {
  const spans = recordSpans();
  const marker = "marker-7f3a";
  const leaf = scriptedAgent({ script: Array(2).fill(new AgentError("failed", marker)) });
  const { client } = await served(transport, wrap(leaf, tracing(), metrics()));
  const far = wrap(
    client({ token: marker, headers: { "x-key": marker } }),
    retry({ maxAttempts: 2, initialDelayMs: 1 }),
  );
  const agent = wrap(
    fallback([far, defineAgent("spare", () => reply(marker))]),
    tracing(),
    metrics(),
  );
  const identity = { userId: marker, sessionId: marker, idempotencyKey: marker };
  await agent.process(message(marker, { metadata: { marker } }), identity);

  const recorded = (await spans()).map(({ name, attributes, events, status }) => ({
    name,
    attributes,
    events,
    status,
  }));
  expect(recorded).toHaveLength(3);
  expect(JSON.stringify(recorded) + (await scrape())).not.toContain(marker);
});

it.each(TRANSPORTS)(
  "gives interleaved remote streams the right parents ($name)",
  async (transport) => {
    const spans = recordSpans();
    const traced = (name, handle) => wrap(defineAgent(name, handle), tracing());
    const speaker = traced("speaker", async ({ content }, call) => {
      for (let chunk = 0; chunk < 3; chunk++) {
        await call.emit(chunk);
        await traced(`step-${content}`, () => reply("")).process(message(""), call.child());
      }
      return reply(content);
    });
    const far = (await served(transport, speaker)).client();
    const callers = ["a", "b"].map((name) =>
      traced(`caller-${name}`, (_input, call) => far.process(message(name), call)),
    );
    await Promise.all(callers.map((caller) => streamed(caller).reply));

    const byId = new Map((await spans()).map((span) => [span.spanContext().spanId, span]));
    const lineOf = (span) =>
      span ? [...lineOf(byId.get(span.parentSpanContext?.spanId)), span.name.split(".")[1]] : [];
    const steps = [...byId.values()]
      .map((span) => lineOf(span).join(" > "))
      .filter((line) => line.includes("step"));
    expect(steps.sort()).toEqual(
      ["a", "a", "a", "b", "b", "b"].map((name) => `caller-${name} > speaker > step-${name}`),
    );
  },
);
