import { message, wrap } from "@shalejs/core";
import { cache, circuitBreaker, idempotent, retry } from "@shalejs/middleware";
import { memoryStore } from "@shalejs/store";
import { describe, expect, it } from "vitest";
import { failureOf, logs, Work, withNodes } from "../fixtures/states.ts";
import { graph } from "../index.ts";

const asks = async (_state, { pause, node }) => ({
  log: [`${node}: ${await pause({ from: node })}`],
});
const asking = (node = asks, options = {}, store = memoryStore()) =>
  withNodes(graph("g", Work), "before after")
    .node("ask", node, options)
    .entry("before")
    .edge("before", "ask")
    .edge("ask", "after")
    .build({ store });

it.each([true, false, 0, "", null])(
  "waits for the answer %j, in a graph that was built anew",
  async (answer) => {
    const store = memoryStore();
    const paused = await asking(asks, {}, store).run({}, { runId: "r1" });
    expect(paused).toMatchObject({
      status: "paused",
      path: ["before"],
      pauses: [{ node: "ask", payload: { from: "ask" } }],
    });
    expect(await asking(asks, {}, store).resume("r1")).toEqual(paused);

    const done = await asking(asks, {}, store).resume("r1", { answer });
    expect(done).toMatchObject({ status: "done", path: ["before", "ask", "after"], pauses: [] });
    expect(done.state.log).toEqual(["before", `ask: ${answer}`, "after"]);
  },
);

it("does not repeat an effect from before the pause, and can ask twice", async () => {
  let counter = 0;
  const built = asking(async (_state, { once, pause }) => {
    const total = await once("count", () => ++counter);
    await once("nothing", () => void counter++);
    return { total, log: [await pause("one?"), await pause("two?")] };
  });
  const {
    runId,
    pauses: [first],
  } = await built.run({});
  expect((await built.resume(runId, { answer: "1" })).pauses).toMatchObject([{ payload: "two?" }]);
  expect((await failureOf(built.resume(runId, { answer: "late", pause: first.id }))).code).toBe(
    "conflict",
  );
  expect((await built.resume(runId, { answer: "2" })).state).toMatchObject({
    total: 1,
    log: ["before", "1", "2", "after"],
  });
  expect(counter).toBe(2);
});

it("is neither retried, nor counted, nor caught, nor taken for a failure", async () => {
  let attempts = 0;
  const breaker = circuitBreaker({ failureThreshold: 1 });
  const swallows = async (_state, { pause }) => {
    attempts++;
    return { text: await pause().catch(() => "went on unasked") };
  };
  for (const node of [swallows, (...given) => ++attempts && asks(...given)]) {
    const built = graph("g", Work)
      .node("ask", node, { use: [breaker, retry()] })
      .entry("ask")
      .onError("ask", { default: {} })
      .build({ store: memoryStore() });
    expect((await built.run({})).status).toBe("paused");
  }
  expect([attempts, breaker.state()]).toEqual([2, "closed"]);
});

it("says that it needs a store", async () => {
  const built = graph("g", Work).node("ask", asks).entry("ask").build();
  await expect(built.run({})).rejects.toThrow("Give build() a store");
  await expect(built.resume("r1")).rejects.toThrow("Give build() a store");
});

it.each([[["short", "long2"]], [["long2", "short"]]])(
  "joins two paused branches once, when resumed as %j",
  async (order) => {
    const built = withNodes(graph("g", Work), "long1 long3 join")
      .node("short", asks)
      .node("long2", asks)
      .entry(["short", "long1"])
      .edge("long1", "long2")
      .edge("long2", "long3")
      .edge(["short", "long3"], "join")
      .build({ store: memoryStore() });
    const { runId } = await built.run({});
    await expect(built.resume(runId, { answer: "yes" })).rejects.toThrow(
      /several answers.*short.*long2/,
    );

    const half = await built.resume(runId, { pause: order[0], answer: "yes" });
    expect([half.status, half.path.includes("join"), half.pauses[0].node]).toEqual([
      "paused",
      false,
      order[1],
    ]);
    const { state, path } = await built.resume(runId, { answer: "yes" });
    expect(state.log).toEqual(["short: yes", "long1", "long2: yes", "long3", "join"]);
    expect(path).toHaveLength(5);
  },
);

it("lets one of two answers at once win, and refuses one that comes later", async () => {
  const store = memoryStore();
  let answered = 0;
  const node = async (_state, { pause }) => ({ text: await pause(), total: ++answered });
  const { runId } = await asking(node, {}, store).run({});
  const results = await Promise.allSettled(
    ["a", "b"].map((answer) => asking(node, {}, store).resume(runId, { answer })),
  );

  expect(results.map((result) => result.value?.status ?? result.reason.code).sort()).toEqual([
    "conflict",
    "done",
  ]);
  await expect(asking(node, {}, store).resume(runId, { answer: "c" })).rejects.toThrow(
    "is done, and waits for no answer",
  );
  expect(answered).toBe(1);
});

describe("through process", () => {
  const resuming = (resume) => message(null, { metadata: { resume } });

  it("replies with its status and run id, and goes on from a message, behind middleware", async () => {
    const agent = wrap(asking(), idempotent(), retry());
    const { metadata } = await agent.process(message({}), { userId: "u1" });
    expect(metadata).toMatchObject({ status: "paused", pauses: [{ payload: { from: "ask" } }] });
    const resume = resuming({ runId: metadata.runId, answer: "yes" });

    expect((await failureOf(agent.process(resume, { userId: "u2" }))).code).toBe("not_found");
    const done = await agent.process(resume, { userId: "u1" });
    expect([done.metadata.status, done.content.log]).toEqual([
      "done",
      ["before", "ask: yes", "after"],
    ]);
  });

  it("gives each caller behind a cache a run of their own to answer", async () => {
    const agent = wrap(asking(), cache());
    const begin = async () => (await agent.process(message({}))).metadata.runId;
    const runIds = [...(await Promise.all([begin(), begin()])), await begin()];
    expect(new Set(runIds).size).toBe(3);
  });

  it("keeps an answer out of a cache whose key does not tell it apart", async () => {
    const agent = wrap(asking(), cache({ key: () => "same" }));
    const { runId } = (await agent.process(message({}))).metadata;
    expect((await agent.process(resuming({ runId, answer: "yes" }))).metadata.status).toBe("done");
    expect((await agent.process(message({}))).metadata.status).toBe("paused");
  });

  it("takes a retried message for the same run, and the same answer", async () => {
    const runs = { first: 0, last: 0 };
    const flaky = (_state, { node }) =>
      ++runs[node] === 1 ? Promise.reject(new Error("down")) : { log: [node] };
    const built = graph("g", Work)
      .node("start", logs)
      .node("first", flaky)
      .node("ask", asks)
      .node("last", flaky)
      .entry("start")
      .edge("start", "first")
      .edge("first", "ask")
      .edge("ask", "last")
      .build({ store: memoryStore() });
    const agent = wrap(built, retry({ initialDelayMs: 0 }));
    const { runId } = (await agent.process(message({}))).metadata;
    const done = await agent.process(resuming({ runId, answer: "yes" }));

    expect(done.content.log).toEqual(["start", "first", "ask: yes", "last"]);
    expect(await built.runs.list()).toMatchObject([{ runId, status: "done" }]);
  });

  it("pauses a graph that has it as a wrapped node", async () => {
    const inner = wrap(
      asking(async (_state, { pause }) => ({
        text: `${await pause("one?")} ${await pause("two?")}`,
      })),
      idempotent(),
    );
    const outer = graph("outer", Work)
      .node("far", inner, { output: ({ text }) => ({ text }) })
      .entry("far")
      .build({ store: memoryStore() });
    const { runId, pauses } = await outer.run({});
    expect(pauses).toMatchObject([{ node: "far", payload: "one?" }]);
    expect((await outer.resume(runId, { answer: "a" })).pauses).toMatchObject([
      { payload: "two?" },
    ]);
    expect((await outer.resume(runId, { answer: "b" })).state.text).toBe("a b");
  });

  it.each([true, "r1", null, { runId: 7 }, { runId: "r1", force: true }])(
    "refuses %j as metadata.resume",
    async (resume) => {
      expect((await failureOf(asking().process(resuming(resume)))).code).toBe("invalid_input");
    },
  );
});
