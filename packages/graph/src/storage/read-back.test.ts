import { setImmediate as turn } from "node:timers/promises";
import { message } from "@shalejs/core";
import { defineState, field } from "@shalejs/state";
import { memoryStore } from "@shalejs/store";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { Work, withNodes } from "../fixtures/states.ts";
import { withMethods } from "../fixtures/stores.ts";
import { END, graph } from "../index.ts";

const sole = (node, options, schema = Work) =>
  graph("g", schema).node("n", node).entry("n").build(options);

describe("what a node changes after giving it", () => {
  it.each([false, true])("is merged as it was given (with a store: %s)", async (durable) => {
    const reused = { log: [] };
    const each = (_state, { item }) => {
      reused.log[0] = item;
      return reused;
    };
    const built = withNodes(graph("g", Work), "split")
      .node("each", each)
      .entry("split")
      .fanOut("split", "each", () => [..."abc"], { maxConcurrent: 1 })
      .build({ store: durable ? memoryStore() : undefined });
    const run = await built.run({});
    expect(run.state.log).toEqual(["split", ..."abc"]);
    if (durable) expect(await built.runs.read(run.runId)).toEqual(run);
  });

  it("is not in an effect's result or an answer when the node runs again", async () => {
    const node = async (_state, { once, pause }) => {
      const lists = [await once("e", () => ["result"]), await pause()];
      for (const list of lists) list.push("more");
      await pause();
      return { log: lists.flat() };
    };
    const built = withNodes(graph("g", Work), "other")
      .node("n", node)
      .entry(["n", "other"])
      .build({ store: memoryStore(), keepSteps: 1 });
    const [{ runId }, answer] = [await built.run({}), ["answer"]];
    await built.resume(runId, { answer });
    expect(answer).toEqual(["answer"]);
    const { state } = await built.resume(runId, { answer: true });
    expect(state.log).toEqual(["result", "more", "answer", "more", "other"]);
  });
});

it.each(["a", "b"])("lets a fork's update stand over what branch %s wrote", async (writer) => {
  const node = (_state, { node }) => (node === writer ? { text: "old" } : undefined);
  const built = graph("g", Work)
    .node("a", node)
    .node("b", node)
    .entry(["a", "b"])
    .build({ store: memoryStore() });
  const { runId } = await built.run({});
  expect((await built.fork(runId, { step: 2, update: { text: "new" } })).state.text).toBe("new");
});

it("takes snapshots of a run that does little between its pauses", async () => {
  const store = memoryStore();
  const built = graph("g", Work)
    .node("n", async (_state, { pause }) => ({ text: await pause() }))
    .entry("n")
    .route("n", ["n"], ({ text }) => (text ? "n" : END))
    .build({ store });
  await built.run({}, { runId: "r" });
  for (const letter of "abcdefghij") await built.resume("r", { answer: letter.repeat(10_000) });
  expect(await store.list(["shale.graph", "g", "snapshots", "r"])).not.toEqual([]);
});

it("does not write all of a wide fan-out again every few steps", async () => {
  const store = memoryStore();
  let snapshots = 0;
  const put = (...args) => ++snapshots && store.put(...args);
  await withNodes(graph("g", Work), "split each")
    .entry("split")
    .fanOut("split", "each", () => Array(200).fill(0), { maxConcurrent: 1 })
    .build({ store: withMethods(store, { put }), keepSteps: 2 })
    .run({});
  expect(snapshots).toBeLessThan(5);
});

it("lists a run whose key is lost beside the others, and deletes it by force", async () => {
  const store = memoryStore();
  const under = (key) =>
    sole(
      () => {},
      { store },
      defineState({ pin: field(z.string(), { encrypted: true }) }, { key: key.repeat(32) }),
    );
  await under("a").run({ pin: "1" }, { runId: "r" });
  const { runs, run } = under("b");
  await run({ pin: "2" }, { runId: "s" });
  expect(await runs.list()).toMatchObject([
    { runId: "r", status: "unreadable" },
    { runId: "s", status: "done" },
  ]);
  expect(await runs.list({ status: "unreadable" })).toMatchObject([{ runId: "r" }]);
  await expect(runs.read("r")).rejects.toThrow("was encrypted with another key");
  expect(await runs.delete("r", { force: true })).toBe(true);
  expect(await runs.list()).toMatchObject([{ runId: "s" }]);
});

it("leaves no rejection unhandled when a node awaits its pause later", async () => {
  const node = async (_state, { pause }) => {
    const answer = pause();
    await turn();
    return { text: await answer };
  };
  const unhandled = [];
  const note = (reason) => unhandled.push(reason);
  process.on("unhandledRejection", note);
  const { status } = await sole(node, { store: memoryStore() }).run({});
  process.off("unhandledRejection", note);
  expect([status, unhandled]).toEqual(["paused", []]);
});

it("says where it paused, though its output needs the finished state", async () => {
  const built = sole(async (_state, { pause }) => ({ log: [await pause()] }), {
    store: memoryStore(),
    output: ({ log }) => log[0].toUpperCase(),
  });
  const { content, metadata } = await built.process(message({}));
  expect([content, metadata.status]).toEqual([null, "paused"]);
  const resume = { runId: metadata.runId, answer: "yes" };
  expect((await built.process(message(null, { metadata: { resume } }))).content).toBe("YES");
});
