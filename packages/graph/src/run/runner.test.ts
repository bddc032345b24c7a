import {
  AgentError,
  currentCall,
  defineAgent,
  message,
  reply,
  stream,
  withCall,
  wrap,
} from "@shalejs/core";
import { retry } from "@shalejs/middleware";
import { scriptedAgent } from "@shalejs/testing";
import { describe, expect, it } from "vitest";
import { failureOf, gate, logs, Work, withNodes } from "../fixtures/states.ts";
import { END, graph } from "../index.ts";

const start = (names) => (names ? withNodes(graph("g", Work), names) : graph("g", Work));
const fails = (error) => () => Promise.reject(error);

it("reports the path, the outputs, the timings and each node's metadata", async () => {
  const writer = defineAgent("writer", ({ content }) =>
    reply(content.join("+"), { metadata: { model: "m" } }),
  );
  const run = await start()
    .node("find", (state, { annotate }) => {
      annotate({ source: "web" });
      return { log: [state.text, "moon"] };
    })
    .node("write", writer, { input: "log", output: "text" })
    .node("rest", () => {})
    .entry("find")
    .edge("find", "write")
    .edge("write", "rest")
    .build()
    .run({ text: "tides" }, { runId: "r1" });

  expect(run).toEqual({
    runId: "r1",
    status: "done",
    state: Work.create({ log: ["tides", "moon"], text: "tides+moon" }),
    path: ["find", "write", "rest"],
    outputs: { find: { log: ["tides", "moon"] }, write: "tides+moon", rest: undefined },
    timings: { find: expect.any(Number), write: expect.any(Number), rest: expect.any(Number) },
    metadata: { find: { source: "web" }, write: { model: "m" }, rest: {} },
    pauses: [],
  });
});

it("does not apply again what a node only spread from the state", async () => {
  const built = start("a")
    .node("b", ({ total, ...state }) => ({ ...state, text: "new" }))
    .entry("a")
    .edge("a", "b")
    .build();
  expect((await built.run({})).state).toMatchObject({ log: ["a"], text: "new" });
});

describe("routes and cycles", () => {
  const counter = (until, options) =>
    start("last")
      .node("count", () => ({ total: 1 }))
      .entry("count")
      .route("count", ["count", "last"], ({ total }) => (total < until ? "count" : "last"))
      .build(options);

  it("goes round until a route leads out", async () => {
    expect((await counter(3).run({})).path).toEqual(["count", "count", "count", "last"]);
  });

  it("stops at exactly the step limit", async () => {
    expect((await counter(4, { maxSteps: 5 }).run({})).status).toBe("done");
    const error = await failureOf(counter(5, { maxSteps: 5 }).run({}));
    expect(error).toMatchObject({ code: "too_large", retryable: false });
    expect(error.message).toMatch(/5 steps in a row, and "last".*maxSteps/);
  });

  it("keeps to a deadline though its nodes never wait", async () => {
    const error = await failureOf(
      counter(Infinity, { maxSteps: Infinity }).run({}, { timeoutMs: 20 }),
    );
    expect(error.code).toBe("timeout");
  });

  it.each([
    [() => "c", 'chose "c", and not one of: b, $end'],
    [() => undefined, "chose undefined"],
    [async () => "b", "chose a promise"],
  ])("refuses a route's choice that is no target", async (choose, problem) => {
    await expect(start("a b").entry("a").route("a", ["b"], choose).build().run({})).rejects.toThrow(
      problem,
    );
  });
});

describe("failures", () => {
  it("rejects with the node's own error, cancels the other branches, and starts no more", async () => {
    const [slow, next] = [scriptedAgent(), scriptedAgent()];
    const error = new Error("mine");
    const built = start()
      .node("bad", () => slow.next().then(fails(error)))
      .node("slow", slow)
      .node("next", next)
      .entry(["bad", "slow"])
      .edge("slow", "next")
      .onError("slow", "next")
      .build();

    expect(await failureOf(built.run({}))).toBe(error);
    expect((await slow.calls[0].cancelled()).message).toContain("its run has failed");
    slow.calls[0].fail(new Error("late"));
    expect(next.calls).toEqual([]);
  });

  it("takes an error edge to a node, which learns what failed", async () => {
    const run = await start("usual")
      .node("risky", fails(new AgentError("unavailable", "Down.")))
      .node("recover", (_state, { error }) => ({
        text: `${error.node} ${error.code} ${error.message}`,
      }))
      .entry("risky")
      .edge("risky", "usual")
      .onError("risky", "recover")
      .build()
      .run({});
    expect([run.path, run.state.text]).toEqual([["risky", "recover"], "risky unavailable Down."]);
  });

  it("goes on with a default, and keeps the failure in the report", async () => {
    const run = await start("usual")
      .node("risky", () => ({ text: 7 }))
      .entry("risky")
      .edge("risky", "usual")
      .onError("risky", { default: { text: "unknown" } })
      .build()
      .run({});
    expect([run.path, run.state.text]).toEqual([["risky", "usual"], "unknown"]);
    expect(run.metadata.risky.error.message).toMatch(
      /Node "risky" of graph "g" gave a bad update.*text/,
    );
  });

  it.each([
    [{ txet: "" }, "txet"],
    ["text", "gave a string"],
    [[], "gave an array"],
    [null, "gave null"],
  ])("names the node that gives %j as its update", async (update, problem) => {
    const error = await failureOf(
      start()
        .node("n", () => update)
        .entry("n")
        .build()
        .run({}),
    );
    expect(error.code).toBe("invalid_output");
    expect(error.message).toContain(problem);
  });

  it("refuses bad input and unknown options before any node runs", async () => {
    const leaf = scriptedAgent();
    const built = start().node("n", leaf).entry("n").build();
    expect((await failureOf(built.run({ total: "many" }))).code).toBe("invalid_input");
    await expect(built.run({}, { runID: "r" })).rejects.toThrow("runID");
    expect(leaf.calls).toEqual([]);
  });

  it("does not let an outer retry multiply a node's own", async () => {
    const leaf = scriptedAgent({ script: Array(9).fill(new Error("down")) });
    const quick = () => retry({ initialDelayMs: 0 });
    const built = start()
      .node("n", leaf, { use: [quick()] })
      .entry("n")
      .build();
    await failureOf(wrap(built, quick()).process(message({})));
    expect(leaf.calls).toHaveLength(3);
  });
});

it("runs hooks around each node, and reports progress", async () => {
  const seen = [];
  const hooks = {
    before: ({ node, state }) => seen.push(`before ${node} ${state.log.length}`),
    after: ({ node, state, output }) =>
      seen.push(`after ${node} ${state.log.length} ${output.log}`),
    onError: ({ node, error }) => seen.push(`error ${node} ${error.message}`),
  };
  const built = start("a")
    .node("b", fails(new Error("no")))
    .entry("a")
    .edge("a", "b")
    .build({ hooks });
  await failureOf(built.run({}, { onProgress: ({ type, node }) => seen.push(`${type} ${node}`) }));
  expect(seen).toEqual([
    ...["node.started a", "before a 0", "after a 1 a", "node.finished a"],
    ...["node.started b", "before b 1", "node.failed b", "error b no"],
  ]);
});

it("gives each node the caller's identity, and its own call as the current one", async () => {
  const node = (_state, { call }) => ({ text: `${call.userId} ${currentCall() === call}` });
  const built = start().node("n", node).entry("n").build();
  expect((await withCall({ userId: "u1" }, () => built.run({}))).state.text).toBe("u1 true");
});

it("keeps 100 runs at once apart", async () => {
  const { opened, open } = gate();
  const built = start()
    .node("n", ({ text }) => opened.then(() => ({ log: [text] })))
    .entry("n")
    .build();
  const texts = Array.from({ length: 100 }, (_, index) => String(index));
  const runs = Promise.all(texts.map((text) => built.run({ text })));
  open();
  expect((await runs).map(({ state }) => state.log)).toEqual(texts.map((text) => [text]));
});

describe("streams", () => {
  const speaker = (word) =>
    defineAgent(word, (_input, call) => call.emit(word).then(() => reply(word)));
  const chunksOf = async (agent) => {
    const chunks = [];
    for await (const { content } of stream(agent, message({}))) chunks.push(content);
    return chunks;
  };

  it("streams functions, the last agent and those that ask to, but no parallel branch", async () => {
    const built = start()
      .node("function", (_state, { call }) => call.emit("function"))
      .node("inner", speaker("inner"))
      .node("asks", speaker("asks"), { stream: true })
      .node("left", speaker("left"), { stream: true })
      .node("right", (_state, { call }) => call.emit("right"))
      .node("last", speaker("last"))
      .entry("function")
      .edge("function", "inner")
      .edge("inner", "asks")
      .edge("asks", ["left", "right"])
      .edge(["left", "right"], "last")
      .edge("last", END)
      .build();
    expect(await chunksOf(built)).toEqual(["function", "asks", "last"]);
  });

  it("takes no error edge once a chunk has arrived", async () => {
    const built = start()
      .node("speak", (_state, { call }) => call.emit("half").then(fails(new Error("cut"))))
      .node("recover", logs)
      .entry("speak")
      .onError("speak", "recover")
      .build();
    await expect(chunksOf(built)).rejects.toThrow("cut");
  });
});
