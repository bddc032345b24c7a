import { defineState, field, reducers } from "@shalejs/state";
import { memoryStore } from "@shalejs/store";
import { scriptedAgent } from "@shalejs/testing";
import { describe, expect, it, vi } from "vitest";
import { z } from "zod";
import { finish, forking } from "../fixtures/forking.ts";
import { failureOf, gate, logs, Work, withNodes } from "../fixtures/states.ts";
import { crashing, storedText } from "../fixtures/stores.ts";
import { graph } from "../index.ts";

const chain = (store, middle, options) =>
  withNodes(graph("g", Work), "first last")
    .node("middle", middle, options)
    .entry("first")
    .edge("first", "middle")
    .edge("middle", "last")
    .build({ store });

it.each(["before", "after"])(
  "ends in the state of an unbroken run, when cut off %s any write",
  async (when) => {
    const unbroken = await forking(memoryStore(), (_key, name) => name).run({});
    for (let nth = 1, crashed = true; crashed; nth++) {
      const store = memoryStore();
      const done = new Map();
      const perform = (key, name) => done.set(key, name) && name;
      const crash = async (write, first) => {
        if (first && when === "after") await write();
        throw new Error("crash");
      };
      crashed = await forking(crashing(store, nth, crash), perform)
        .run({}, { runId: "r" })
        .then(
          () => false,
          () => true,
        );

      const resumed = await finish(forking(store, perform), "r");
      expect(resumed.state).toEqual(unbroken.state);
      expect(resumed.path.toSorted()).toEqual(unbroken.path.toSorted());
      expect([...done.values()].sort()).toEqual(["each1", "each2", "in1", "slow"]);
      expect(crashed || nth > 10).toBe(true);
    }
  },
);

it("records a failure, and goes on from the failed node under the same key", async () => {
  const leaf = scriptedAgent({ script: [new Error("down"), "up"] });
  const built = chain(memoryStore(), leaf, { output: "text" });
  await failureOf(built.run({}, { runId: "r" }));
  expect(await built.runs.read("r")).toMatchObject({
    status: "failed",
    error: { node: "middle", code: "failed", message: "down" },
  });

  const run = await built.resume("r");
  expect(run).toMatchObject({ status: "done", state: { log: ["first", "last"], text: "up" } });
  expect(run.error).toBeUndefined();
  expect(leaf.calls[1].call.idempotencyKey).toBe(leaf.calls[0].call.idempotencyKey);
  expect(await built.resume("r")).toEqual(run);
});

it("can be resumed at once after it was cancelled, and keeps an effect that finished late", async () => {
  const [started, late] = [gate(), gate()];
  let effects = 0;
  const pay = () => started.open() ?? late.opened.then(() => ++effects);
  const built = chain(memoryStore(), async (_state, { once }) => ({
    total: await once("pay", pay),
  }));
  const controller = new AbortController();
  const failure = failureOf(built.run({}, { runId: "r", signal: controller.signal }));
  await started.opened;
  controller.abort();
  expect((await failure).code).toBe("cancelled");
  await vi.waitFor(async () =>
    expect(await built.runs.list()).toMatchObject([{ status: "failed" }]),
  );

  late.open();
  await new Promise(setImmediate);
  expect(await built.runs.list()).toMatchObject([{ status: "failed" }]);
  expect([(await built.resume("r")).state.total, effects]).toEqual([1, 1]);
});

it("refuses a run that it is running, and an id that is taken", async () => {
  const leaf = scriptedAgent();
  const built = chain(memoryStore(), leaf);
  const pending = built.run({}, { runId: "r" });
  const running = await leaf.next();
  await expect(built.resume("r")).rejects.toThrow("is running already");
  running.reply("");
  await pending;
  await expect(built.run({}, { runId: "r" })).rejects.toThrow(
    'Run "r" of graph "g" exists already',
  );
  expect((await failureOf(built.resume("other"))).code).toBe("not_found");
});

it("lets a run that was taken over write nothing more", async () => {
  const [store, frozen] = [memoryStore(), scriptedAgent()];
  const first = failureOf(chain(store, frozen, { output: "text" }).run({}, { runId: "r" }));
  const stuck = await frozen.next();
  const second = chain(store, () => ({ text: "second" }));
  const done = await second.resume("r");

  stuck.reply("first");
  expect((await first).message).toContain("was taken over");
  expect(await second.runs.read("r")).toEqual(done);
});

it("reads back exact values in its state, outputs, effects, items and answers", async () => {
  const values = [false, 0, "", new Date(1), new Map([[1n, new Set([Uint8Array.of(0)])]])];
  const Any = defineState({
    kept: field(z.array(z.unknown()), { default: [], reducer: reducers.append }),
  });
  const each = async (_state, { item, once, pause }) => ({
    kept: [item, await once("e", () => item), await pause(item)],
  });
  const built = graph("g", Any)
    .node("split", () => {})
    .node("each", each)
    .entry("split")
    .fanOut("split", "each", () => values)
    .build({ store: memoryStore() });
  let run = await built.run({});
  for (const { id, payload } of run.pauses)
    run = await built.resume(run.runId, { pause: id, answer: payload });

  expect(run.state.kept).toEqual(values.flatMap((value) => [value, value, value]));
  expect(await built.runs.read(run.runId)).toEqual(run);
});

it("names the path of what it cannot store, and keeps the run", async () => {
  const built = chain(memoryStore(), (_state, { once }) =>
    once("connect", () => ({ socket: new WeakMap() })),
  );
  await expect(built.run({}, { runId: "r" })).rejects.toThrow(
    'the result of "connect".socket is an instance of WeakMap',
  );
  expect(await built.runs.read("r")).toMatchObject({ status: "failed", path: ["first"] });
});

it("stores nothing in the clear when a field is encrypted", async () => {
  const store = memoryStore();
  const Secret = defineState(
    { card: field(z.string(), { encrypted: true }) },
    { key: "ab".repeat(32) },
  );
  const node = async ({ card }, { once, pause }) => ({
    card: `${await once("e", () => card)} ${await pause(card)}`,
  });
  const built = graph("g", Secret).node("n", node).entry("n").build({ store, keepSteps: 1 });
  await built.run({ card: "marker" }, { runId: "r" });
  expect(await storedText(store, "g", "r")).not.toContain("marker");
  expect((await built.resume("r", { answer: "marker" })).state.card).toBe("marker marker");
  expect(await storedText(store, "g", "r")).not.toContain("marker");
});

describe("under a newer state", () => {
  const list = (item) => field(z.array(item), { default: [], reducer: reducers.append });
  const count = field(z.number(), { default: 1, reducer: reducers.sum });
  const Old = defineState({
    notes: list(z.string()),
    name: field(z.string(), { default: "" }),
    count,
  });
  const New = defineState(
    { notes: list(z.object({ text: z.string() })), title: z.string(), tally: count },
    {
      version: 2,
      migrations: {
        1: (old) => ({
          notes: old.notes.map((text) => ({ text })),
          title: old.name,
          tally: old.count,
        }),
      },
    },
  );
  const build = (schema, store, note) =>
    graph("g", schema)
      .node("ask", async (_state, { pause }) => ({ notes: [note(await pause())] }))
      .node("early", () => ({ notes: ["early"], name: "named", count: 1 }))
      .node("join", async (_state, { pause }) => ({ notes: [note(await pause())] }))
      .entry(["ask", "early"])
      .edge(["ask", "early"], "join")
      .build({ store });

  it("migrates the state, and the writes that wait for a join", async () => {
    const store = memoryStore();
    await build(Old, store, String).run({ notes: ["given"] }, { runId: "r" });
    const newer = build(New, store, (text) => ({ text }));
    await newer.resume("r", { answer: "asked" });
    const { state } = await newer.resume("r", { answer: "joined" });

    expect(state).toEqual({
      notes: ["given", "asked", "early", "joined"].map((text) => ({ text })),
      title: "named",
      tally: 2,
    });
    expect((await newer.runs.read("r", { step: 0 })).state.notes).toEqual([{ text: "given" }]);
    await expect(build(Old, store, String).runs.read("r")).rejects.toThrow("version 2");
  });

  it("takes a new field with a default, with no new version", async () => {
    const store = memoryStore();
    const asks = async (_state, { pause }) => ({ log: [await pause()] });
    await graph("g", defineState({ text: z.string() }))
      .node("n", asks)
      .entry("n")
      .build({ store })
      .run({ text: "t" }, { runId: "r" });
    const grown = graph("g", Work).node("n", asks).entry("n").build({ store });
    const run = await grown.resume("r", { answer: "a" });
    expect((await grown.runs.read("r")).state).toEqual(run.state);
  });

  it("says when the node that a run is at has gone, and loses nothing", async () => {
    const store = memoryStore();
    const old = chain(store, async (_state, { pause }) => ({ text: await pause() }));
    await old.run({}, { runId: "r" });
    const changed = graph("g", Work).node("first", logs).entry("first").build({ store });
    await expect(changed.resume("r", { answer: "a" })).rejects.toThrow(
      '"middle", which graph "g" no longer has',
    );
    expect((await old.resume("r")).state.text).toBe("a");
  });
});
