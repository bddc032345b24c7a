import { AgentError, defineAgent, message, reply, sleep, stream, wrap } from "@shalejs/core";
import { reportUsage } from "@shalejs/core/toolkit";
import { middlewareContract, scriptedAgent } from "@shalejs/testing";
import { Counter, Registry } from "prom-client";
import { beforeEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { beginStream, echo, STREAM_ENDINGS, tryTwice } from "../fixtures/agents.ts";
import { metrics } from "../index.ts";

const hi = message("hi");
let registry;
beforeEach(() => {
  registry = new Registry();
});

const lines = async (start, from = registry) =>
  (await from.metrics()).split("\n").filter((line) => line.startsWith(start));

describe("the contract", () => {
  for (const { name, run } of middlewareContract(() => metrics({ registry }))) it(name, run);
});

it("counts calls by status, and measures their time and size", async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const slow = (_, call) => sleep(45_000, call).then(() => reply("done"));
  const script = [slow, new Error("down"), Object.assign(new Error("slow down"), { status: 429 })];
  const agent = wrap(scriptedAgent({ name: "a", script }), metrics({ registry }));
  const settled = Promise.allSettled(script.map(() => agent.process(message("héllo"))));
  await vi.advanceTimersByTimeAsync(45_000);
  await settled;

  expect(await lines("shale_")).toEqual(
    expect.arrayContaining([
      'shale_requests_total{agent="a",status="success"} 1',
      'shale_requests_total{agent="a",status="failed"} 1',
      'shale_requests_total{agent="a",status="rate_limited"} 1',
      'shale_request_duration_seconds_bucket{le="30",agent="a"} 2',
      'shale_request_duration_seconds_bucket{le="60",agent="a"} 3',
      'shale_request_duration_seconds_sum{agent="a"} 45',
      'shale_message_size_bytes_sum{agent="a"} 18',
    ]),
  );
});

it.each(STREAM_ENDINGS)("has a stream in flight until %s ends it", async (how, status) => {
  const leaf = scriptedAgent({ name: "a" });
  const agent = wrap(leaf, metrics({ registry }));
  stream(agent, message("never read"));
  const end = await beginStream(agent, leaf);
  expect(await lines("shale_requests")).toEqual(['shale_requests_in_flight{agent="a"} 1']);
  await end(how);
  expect(await lines("shale_requests")).toEqual([
    `shale_requests_total{agent="a",status="${status}"} 1`,
    'shale_requests_in_flight{agent="a"} 0',
  ]);
});

it("counts an event once in each registry, however the layers nest", async () => {
  const second = new Registry();
  const leaf = scriptedAgent({ script: [new Error("down"), "up", new Error("down"), "up"] });
  const layers = [registry, second, registry].map((each) => metrics({ registry: each }));
  const agent = wrap(leaf, ...layers, tryTwice);
  await agent.process(hi);
  await agent.process(hi);

  const counted = ['shale_events_total{agent="echo",event="retry.scheduled"} 2'];
  expect(await lines("shale_events")).toEqual(counted);
  expect(await lines("shale_events", second)).toEqual(counted);
});

it("shares its metrics with a second layer, even one from a reloaded module", async () => {
  vi.resetModules();
  const reloaded = await import("../index.ts");
  expect(reloaded.metrics).not.toBe(metrics);
  for (const create of [metrics, metrics, reloaded.metrics]) {
    await wrap(echo, create({ registry })).process(hi);
  }
  expect(await lines("shale_requests_total")).toEqual([
    'shale_requests_total{agent="echo",status="success"} 3',
  ]);
});

it("keeps 100,000 users, texts and errors out of its labels", async () => {
  const failing = defineAgent("a", (input) => {
    throw new AgentError("failed", input.content);
  });
  const agent = wrap(failing, metrics({ registry }));
  for (let i = 0; i < 100_000; i++) {
    await agent.process(message(`marker ${i}`), { userId: `marker ${i}` }).catch(() => {});
  }
  expect(await lines("shale_requests_total")).toEqual([
    'shale_requests_total{agent="a",status="failed"} 100000',
  ]);
  expect(await registry.metrics()).not.toContain("marker");
});

it("bounds agent names and event types", async () => {
  for (let i = 0; i < 1000; i++) {
    const reporter = defineAgent(`agent-${i}`, (input, call) => {
      call.report({ type: `event-${i}`, agent: `member-${i}` });
      return input;
    });
    await wrap(reporter, metrics({ registry, maxAgents: 1 })).process(hi);
  }
  expect(await lines("shale_requests_total")).toEqual([
    'shale_requests_total{agent="agent-0",status="success"} 1',
    'shale_requests_total{agent="(other)",status="success"} 999',
  ]);
  const events = await lines("shale_events_total");
  expect(events).toHaveLength(101);
  expect(events.at(-1)).toBe('shale_events_total{agent="(other)",event="(other)"} 900');
});

it("keeps an agent's name as text", async () => {
  wrap(scriptedAgent({ name: 'a"} 1\nb\\' }), metrics({ registry }));
  expect(await lines("shale_")).toEqual(['shale_requests_in_flight{agent="a\\"} 1\\nb\\\\"} 0']);
});

it.each([
  ["agenkit", "agenkit_requests_total"],
  ["agenkit_", "agenkit_requests_total"],
  ["", "requests_total"],
])("with the prefix %j, names a metric %s", async (prefix, name) => {
  await wrap(echo, metrics({ registry, prefix })).process(hi);
  expect(await lines(name)).toHaveLength(1);
  expect(await lines("shale")).toEqual([]);
});

it("takes duration buckets, and refuses others for the same metric", async () => {
  await wrap(echo, metrics({ registry, durationBucketsSeconds: [60, 120] })).process(hi);
  expect(await lines("shale_request_duration_seconds_bucket")).toHaveLength(3);
  expect(() => metrics({ registry, durationBucketsSeconds: [1] })).toThrow("has other buckets");
});

it("names a metric of the application's that is in the way, and registers nothing", () => {
  new Counter({ name: "shale_events_total", help: "Theirs.", registers: [registry] });
  expect(() => metrics({ registry })).toThrow("has its own shale_events_total");
  expect(registry.getMetricsAsArray()).toHaveLength(1);
});

it.each([{ prefix: "my-app" }, { registry: {} }, { durationBucketsSeconds: [2, 1] }])(
  "refuses %o",
  (options) => expect(() => metrics(options)).toThrow(`metrics: ${Object.keys(options)} must be`),
);

it("counts tokens and cost once, by model, also for a call that fails", async () => {
  const usage = { requests: 1, inputTokens: 40, outputTokens: 6 };
  const spender = defineAgent("a", (_input, call) => {
    reportUsage(call, "big", { ...usage, costUsd: 0.5 }, "acme:big");
    reportUsage(call, "far", usage);
    throw new Error("down");
  });
  const agent = wrap(spender, metrics({ registry }), metrics({ registry }));
  await expect(agent.process(hi)).rejects.toThrow("down");

  expect([...(await lines("shale_tokens")), ...(await lines("shale_cost"))]).toEqual([
    'shale_tokens_total{agent="a",model="acme:big",type="input"} 40',
    'shale_tokens_total{agent="a",model="acme:big",type="output"} 6',
    'shale_tokens_total{agent="a",model="(remote)",type="input"} 40',
    'shale_tokens_total{agent="a",model="(remote)",type="output"} 6',
    'shale_cost_usd_total{agent="a",model="acme:big"} 0.5',
  ]);
});
