import { defineAgent, message, reply, wrap } from "@shalejs/core";
import { reportUsage } from "@shalejs/core/toolkit";
import { retry } from "@shalejs/middleware";
import { initTracing, tracing, withSpan } from "@shalejs/observability";
import { createRecorder } from "@shalejs/recorder";
import { remote, serve } from "@shalejs/remote";
import { expect, it, onTestFinished } from "vitest";
import { dashboard, outline } from "./fixtures/server.ts";

const usage = { inputTokens: 10, outputTokens: 5, costUsd: 0.25 };

const stackings = [
  ["the recorder outside", (recording) => [recording, tracing()]],
  ["the recorder inside", (recording) => [tracing(), recording]],
];

it.each(
  stackings.flatMap((stacking) => [
    [...stacking, "early"],
    [...stacking, "late"],
  ]),
)(
  "shows traced and recorded calls across a server once, with %s (%#)",
  async (_name, observers, starts) => {
    const board = await dashboard();
    const traces = initTracing({ serviceName: "shop", otlpEndpoint: board.url });
    onTestFinished(() => traces.close());
    await using recorder = createRecorder({ url: board.url });
    const observed = (agent, ...inner) =>
      wrap(agent, ...observers(recorder.middleware({ captureContent: true })), ...inner);

    const writer = defineAgent("writer", async (_input, call) => {
      if (call.attempt === 1) throw new Error("Not yet.");
      // The starts of the calls then reach the dashboard before their ends.
      if (starts === "early") await recorder.flush();
      reportUsage(call, "writer", { requests: 1, ...usage });
      return reply("A draft");
    });
    const agent = observed(writer, retry({ initialDelayMs: 1 }));
    await using server = await serve(agent, { listen: ["http://127.0.0.1:0"] });
    await using far = remote(server.urls[0], { name: "writer" });
    const boss = observed(defineAgent("boss", (input, call) => far.process(input, call)));
    await boss.process(message("Write"), { sessionId: "s1" });
    await Promise.all([recorder.flush(), traces.flush()]);

    const { items } = await board.get("/api/runs");
    expect(items).toMatchObject([
      {
        name: "boss",
        status: "complete",
        retries: 1,
        usage,
        sessionId: "s1",
        input: "Write",
        output: "A draft",
      },
    ]);
    const detail = await board.get(`/api/runs/${items[0].id}`);
    expect(outline(detail)).toEqual(["agent.boss.process", " agent.writer.process"]);
    expect(detail.spans).toMatchObject(Array(2).fill({ traced: true, recorded: true }));
    expect((await board.get("/api/map")).edges).toMatchObject([
      { caller: "boss", callee: "writer", calls: 1, usage },
    ]);
  },
);

it.each([
  ["tracing", ["agent.writer.process", " writer", " writer"]],
  ["the recorder", ["writer", " agent.writer.process", " agent.writer.process"]],
])("shows a call and its attempts, with %s outside a retry", async (outside, spans) => {
  const board = await dashboard();
  const traces = initTracing({ serviceName: "shop", otlpEndpoint: board.url });
  onTestFinished(() => traces.close());
  await using recorder = createRecorder({ url: board.url });
  const writer = defineAgent("writer", (_input, call) => {
    reportUsage(call, "writer", { requests: 1, ...usage });
    if (call.attempt === 1) throw new Error("Not yet.");
    return reply("A draft");
  });
  const layers = [
    tracing(),
    retry({ initialDelayMs: 1 }),
    recorder.middleware({ captureContent: true }),
  ];
  const agent = wrap(writer, ...(outside === "tracing" ? layers : layers.toReversed()));
  await withSpan("job", () => agent.process(message("Write")));
  await Promise.all([recorder.flush(), traces.flush()]);

  const { items } = await board.get("/api/runs");
  expect(items).toMatchObject([
    { errors: 1, retries: 1, output: "A draft", usage: { inputTokens: 20 } },
  ]);
  const detail = await board.get(`/api/runs/${items[0].id}`);
  expect(outline(detail)).toEqual(["job", ...spans.map((name) => ` ${name}`)]);
  expect(detail.spans.map(({ errorCode }) => errorCode)).toEqual([
    undefined,
    undefined,
    "failed",
    undefined,
  ]);
  expect(detail.spans.filter(({ summary }) => summary !== undefined)).toEqual([]);
  expect((await board.get("/api/agents")).agents).toMatchObject([
    { calls: 1, errors: 0, usage: { inputTokens: 20 } },
  ]);
});
