import { defineAgent, message, reply, wrap } from "@shalejs/core";
import { cache, retry, timeout } from "@shalejs/middleware";
import { initMetrics, initTracing, metrics, tracing } from "@shalejs/observability";
import { defineState, field } from "@shalejs/state";
import { scriptedAgent } from "@shalejs/testing";
import { describe, expect, it, onTestFinished } from "vitest";
import { z } from "zod";
import { failureOf, gate, logs, Work } from "../fixtures/states.ts";
import { graph } from "../index.ts";

const only = (target, options, build) =>
  graph("g", Work).node("n", target, options).entry("n").build(build);

it("sends an agent the state unless told otherwise, with the caller's history", async () => {
  const leaf = scriptedAgent({ script: ["unused"] });
  const history = [message("earlier")];
  const { content } = await only(leaf).process(message({ text: "hi" }, { metadata: { history } }));
  expect(content).toEqual(Work.create({ text: "hi" }));
  expect(leaf.calls[0].input).toMatchObject({ content, metadata: { history } });
});

it("takes and gives single fields as an agent, when built to", async () => {
  const built = only(
    ({ text }) => ({ total: text.length }),
    {},
    { input: "text", output: "total" },
  );
  expect((await built.process(message("four"))).content).toBe(4);
});

describe("middleware on a node", () => {
  it("retries a function without repeating its recorded effect, under one key", async () => {
    const [effects, keys] = [[], new Set()];
    const node = async (_state, { once, call }) => {
      keys.add(call.idempotencyKey);
      const receipt = await once("pay", () => `receipt ${effects.push("paid")}`);
      if (call.attempt < 3) throw new Error("later");
      return { text: receipt };
    };
    const run = await only(node, { use: [retry({ initialDelayMs: 0 })] }).run({});
    expect([run.state.text, effects, keys.size]).toEqual(["receipt 1", ["paid"], 1]);
  });

  it("lets a new attempt join an effect that the last one left running", async () => {
    const { opened, open } = gate();
    let effects = 0;
    const node = async (_state, { once, call }) => {
      const pending = once("pay", () => opened.then(() => ++effects));
      if (call.attempt === 2) open();
      return { total: await pending };
    };
    const use = [retry({ initialDelayMs: 0 }), timeout({ ms: 200 })];
    expect([(await only(node, { use }).run({})).state.total, effects]).toEqual([1, 1]);
  });

  it("caches by the state and the item", async () => {
    let calls = 0;
    const built = graph("g", Work)
      .node("split", () => {})
      .node("each", (_state, { item }) => ({ log: [`${item}${++calls}`] }), { use: [cache()] })
      .entry("split")
      .fanOut("split", "each", () => ["a", "b"], { maxConcurrent: 1 })
      .build();
    const logOf = async (input) => (await built.run(input)).state.log.join();
    expect([await logOf({}), await logOf({}), await logOf({ text: "x" })]).toEqual([
      "a1,b2",
      "a1,b2",
      "a3,b4",
    ]);
  });
});

it("refuses one name for two effects, but lets a failed one be tried again", async () => {
  const node = async (_state, { once }) => {
    await once("send", () => Promise.reject(new Error("no"))).catch(() => {});
    await once("send", () => 1);
    await once("send", () => 2);
  };
  await expect(only(node).run({})).rejects.toThrow('used the name "send" for two effects');
});

describe("permissions", () => {
  const permissions = { readable: ["text"], writable: ["other"], appendOnly: ["log"] };

  it("lets a node do what it may", async () => {
    const run = await only((state) => ({ ...state, other: state.text, log: ["x"] }), {
      permissions,
    }).run({ text: "t" });
    expect(run.state).toMatchObject({ other: "t", log: ["x"] });
  });

  it.each([
    [(state) => ({ other: state.own }), 'may not read state field "own"'],
    [() => ({ text: "new" }), 'may not write state field "text"'],
  ])("refuses what it may not", async (node, problem) => {
    const error = await failureOf(only(node, { permissions }).run({}));
    expect([error.code, error.message]).toEqual(["forbidden", expect.stringContaining(problem)]);
  });

  it("sends an agent only what it may read, by the fields' own lists too", async () => {
    const Guarded = defineState({
      open: z.string(),
      secret: field(z.string(), { readers: ["trusted"] }),
    });
    const leaf = scriptedAgent({ script: ["", ""] });
    const built = graph("g", Guarded)
      .node("trusted", leaf)
      .node("outside", leaf)
      .entry("trusted")
      .edge("trusted", "outside")
      .build();
    await built.run({ open: "o", secret: "s" });
    expect(leaf.calls.map(({ input }) => input.content)).toEqual([
      { open: "o", secret: "s" },
      { open: "o" },
    ]);
  });
});

describe("an entry point", () => {
  const base = import.meta.url;

  it("is loaded on first use, as a function, an agent or a graph", async () => {
    const built = graph("g", Work)
      .node("function", "../fixtures/entry-points.ts:logs")
      .node("agent", "../fixtures/entry-points.ts:count", { input: "log", output: "total" })
      .node("graph", "../fixtures/entry-points.ts:inner")
      .entry("function")
      .edge("function", "agent")
      .edge("agent", "graph")
      .build({ base });
    expect(globalThis.entryPointsLoaded).toBeUndefined();
    expect((await built.run({})).state).toMatchObject({ log: ["function", "inside"], total: 1 });
    expect(globalThis.entryPointsLoaded).toBe(true);
  });

  it.each([
    ["../fixtures/states.ts:nothing", "no such export, only: "],
    ["./nowhere.js:node", "nowhere.js"],
    ["node:os:EOL", "must be a function"],
  ])("says what is wrong with %s", async (entryPoint, problem) => {
    const error = await failureOf(only(entryPoint, {}, { base }).run({}));
    expect([error.code, error.message]).toEqual(["not_found", expect.stringContaining(problem)]);
  });
});

it("makes each node a span and counts it, when the graph is traced and measured", async () => {
  const spans = [];
  const exporter = {
    export: (batch, done) => done({ code: 0, count: spans.push(...batch) }),
    shutdown: async () => {},
  };
  const [traces, server] = [
    initTracing({ serviceName: "test", exporter }),
    await initMetrics({ port: 0 }),
  ];
  onTestFinished(() => Promise.all([traces.close(), server.close()]));
  const inner = graph("inner", Work).node("deep", logs).entry("deep").build();
  const builder = graph("outer", Work)
    .node("sub", inner)
    .node(
      "bad",
      defineAgent("bad", () => reply(7)),
      { output: "text" },
    )
    .entry(["sub", "bad"])
    .onError("bad", { default: {} });

  await builder.build().run({});
  await builder.build({ use: [tracing(), metrics()] }).run({});
  await wrap(builder.build(), tracing(), metrics(), tracing()).process(message({}));
  await traces.flush();

  const nameOf = (id) =>
    spans.find((span) => span.spanContext().spanId === id)?.attributes["gen_ai.agent.name"];
  const edges = spans.map(
    (span) => `${nameOf(span.parentSpanContext?.spanId)} > ${nameOf(span.spanContext().spanId)}`,
  );
  const each = [
    "undefined > outer",
    "outer > outer.sub",
    "outer > outer.bad",
    "outer.sub > inner.deep",
  ];
  expect(edges.sort()).toEqual([...each, ...each, "outer > outer"].sort());
  const page = await (await fetch(server.url)).text();
  expect(page).toContain('shale_requests_total{agent="inner.deep",status="success"} 2');
  expect(page).toContain('shale_requests_total{agent="outer.bad",status="invalid_output"} 2');
});
