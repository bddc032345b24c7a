import { stringifyValue, withCall } from "@shalejs/core";
import { memoryStore } from "@shalejs/store";
import { describe, expect, it } from "vitest";
import { failureOf, Work } from "../fixtures/states.ts";
import { crashing, storedText, withMethods } from "../fixtures/stores.ts";
import { graph } from "../index.ts";

/** Takes `steps` steps, and then asks. */
const looping = (
  store,
  steps,
  { update = ({ total }) => ({ log: [`step ${total}`] }), ...options } = {},
) =>
  graph("g", Work)
    .node("loop", (state, step) => ({ total: 1, ...update(state, step) }))
    .node("ask", async (_state, { pause }) => ({ own: await pause() }))
    .entry("loop")
    .route("loop", ["loop", "ask"], ({ total }) => (total < steps ? "loop" : "ask"))
    .build({ store, maxSteps: Infinity, ...options });
const RUNS = ["shale.graph", "g", "runs"];

it("lists runs by status, in pages, and keeps each user's apart", async () => {
  const built = looping(memoryStore(), 1);
  const ids = Array.from({ length: 120 }, (_, index) => `r${String(index).padStart(3, "0")}`);
  for (const runId of ids) await built.run({}, { runId });
  await built.resume("r110", { answer: "" });
  await built.run({ text: "theirs" }, { runId: "r000", userId: "u1" });
  const listed = async (options) => (await built.runs.list(options)).map(({ runId }) => runId);

  expect([...(await listed()), ...(await listed({ after: "r099" }))]).toEqual(ids);
  expect(await built.runs.list({ status: "done" })).toEqual([
    { runId: "r110", status: "done", updatedAt: expect.any(Date) },
  ]);
  expect(await withCall({ userId: "u1" }, () => listed())).toEqual(["r000"]);
  expect((await built.runs.read("r000", { userId: "u1" })).state.text).toBe("theirs");
  expect((await failureOf(built.runs.read("r001", { userId: "u1" }))).code).toBe("not_found");
});

it("reads an earlier step, and forks from it without changing the run", async () => {
  const keys = [];
  const update = ({ total, text }, { call }) =>
    keys.push(call.idempotencyKey) && { log: [`${total}${text}`] };
  const built = looping(memoryStore(), 3, { update });
  await built.run({}, { runId: "r" });
  const done = await built.resume("r", { answer: "yes" });
  expect(await built.runs.read("r", { step: 2 })).toMatchObject({
    status: "running",
    path: ["loop", "loop"],
    state: { log: ["0", "1"] },
  });
  await expect(built.runs.read("r", { step: 5 })).rejects.toThrow("has only 4 steps");

  const forked = await built.fork("r", { step: 1, update: { text: "!" }, runId: "f" });
  expect(forked).toMatchObject({ runId: "f", status: "paused", state: { log: ["0", "1!", "2!"] } });
  expect((await built.resume("f", { answer: "no" })).state.own).toBe("no");
  expect(await built.runs.read("r")).toEqual(done);
  expect(new Set(keys).size).toBe(5);
});

describe("storage", () => {
  const KILOBYTE = "x".repeat(1000);
  const appending = { update: () => ({ log: [KILOBYTE] }) };
  const replacing = { update: ({ total }) => ({ text: total + KILOBYTE }) };

  it("holds each step's update once, and not the state again", async () => {
    const store = memoryStore();
    await looping(store, 500, appending).run({}, { runId: "r" });
    expect((await storedText(store, "g", "r")).length).toBeLessThan(500 * 1400);
  });

  it("takes snapshots of a state that is rewritten, so that a resume reads little", async () => {
    const store = memoryStore();
    await looping(store, 1000, replacing).run({}, { runId: "r" });
    let read = 0;
    const counting = withMethods(store, {
      read: async (...args) => {
        const page = await store.read(...args);
        read += page.length;
        return page;
      },
    });
    const built = looping(counting, 1000, replacing);
    expect((await built.resume("r", { answer: "" })).state.text).toBe(`999${KILOBYTE}`);
    expect(read).toBeLessThan(150);
    expect((await built.runs.read("r", { step: 500 })).state.text).toBe(`499${KILOBYTE}`);
  });

  it("keeps the last 10 of 1,000 steps under that policy, and can go on from each", async () => {
    const store = memoryStore();
    const built = looping(store, 1000, { ...appending, keepSteps: 10 });
    await built.run({}, { runId: "r" });
    expect((await store.read(RUNS, "r")).length).toBeLessThanOrEqual(22);
    // The state itself has a megabyte, and two snapshots hold it.
    expect((await storedText(store, "g", "r")).length).toBeLessThan(2_100_000);

    expect((await built.fork("r", { step: 990 })).state.log).toHaveLength(1000);
    await expect(built.runs.read("r", { step: 970 })).rejects.toThrow("no longer keeps step 970");
    expect((await built.resume("r", { answer: "" })).path).toHaveLength(1001);
  });

  it.each([0, 3, 50])(
    "prunes to %i steps, and survives a crash at any write of that",
    async (keepSteps) => {
      for (let nth = 1; nth <= 4; nth++) {
        const store = memoryStore();
        const built = looping(store, 8);
        const paused = await built.run({}, { runId: "r" });
        await built.runs.prune("r", { keepSteps: keepSteps + 2 });
        await looping(
          crashing(store, nth, () => Promise.reject(new Error("crash"))),
          8,
        )
          .runs.prune("r", { keepSteps })
          .catch(() => {});

        expect(await built.runs.read("r")).toEqual(paused);
        expect((await built.runs.read("r", { step: Math.max(0, 8 - keepSteps) })).state.total).toBe(
          Math.max(0, 8 - keepSteps),
        );
        if (nth === 4)
          expect(await store.read(RUNS, "r")).toHaveLength(Math.min(keepSteps + 3, 11));
        expect((await built.resume("r", { answer: "" })).status).toBe("done");
      }
    },
  );

  it("prunes a run while it runs", async () => {
    const store = memoryStore();
    const prunes = [];
    const update = () => prunes.push(looping(store, 0).runs.prune("r", { keepSteps: 1 })) && {};
    const built = looping(store, 30, { update });
    const paused = await built.run({}, { runId: "r" });
    await Promise.all(prunes);
    expect(await built.runs.read("r")).toEqual(paused);
    expect((await store.read(RUNS, "r")).length).toBeLessThan(30);
  });

  it("deletes a run whole, even at the second try, and its id can be used again", async () => {
    const store = memoryStore();
    const built = looping(store, 5, { keepSteps: 2 });
    await built.run({ text: "old" }, { runId: "r" });
    await failureOf(
      looping(
        crashing(store, 2, () => Promise.reject(new Error("crash"))),
        5,
      ).runs.delete("r"),
    );
    expect([await built.runs.list(), (await failureOf(built.resume("r"))).code]).toEqual([
      [],
      "not_found",
    ]);

    await built.runs.delete("r");
    expect(await storedText(store, "g", "r")).toBe(stringifyValue({ type: "deleted" }));
    await built.run({}, { runId: "r" });
    expect((await built.runs.read("r")).state.text).toBe("");
    expect([await built.runs.delete("r"), await built.runs.delete("r")]).toEqual([true, false]);
  });
});

describe("the stored format", () => {
  const next = (node) => [{ node }];
  /** Format 1, written out. It must open in every later release. */
  const FORMAT_1 = [
    {
      ...{
        type: "image",
        format: 1,
        uid: "uid",
        version: 1,
        startKey: "k",
        answerKeys: [],
        resumes: 0,
        keepsWrites: false,
        status: "running",
      },
      ...{ base: Work.create(), nextId: 1, path: [], nodes: new Map(), writes: [] },
      branches: [{ id: 0, node: "loop", lane: [], depth: 0, patch: [], writes: [] }],
    },
    {
      ...{ type: "step", branch: 0, ms: 2, next: next("ask") },
      patch: [
        { op: "append", path: ["log"], value: ["a"] },
        { op: "set", path: ["total"], value: 1 },
      ],
    },
    { type: "pause", branch: 1, pauses: [{ id: "1.0", node: "ask" }] },
    { type: "halt", status: "paused" },
  ];
  const holding = async (records) => {
    const store = memoryStore();
    await store.append(RUNS, "r", records);
    return store;
  };

  it("opens format 1", async () => {
    expect(await looping(await holding(FORMAT_1), 1).resume("r", { answer: "yes" })).toMatchObject({
      state: { log: ["a"], total: 1, own: "yes" },
      outputs: { loop: { log: ["a"], total: 1 } },
      timings: { loop: 2 },
    });
  });

  it.each([
    [[{ ...FORMAT_1[0], format: 2 }], "it has format 2, and this release reads format 1"],
    [FORMAT_1.slice(1), "its start is missing"],
    [FORMAT_1.toSpliced(1, 1), "it has no branch 1"],
    [[FORMAT_1[0], "text"], "a record of an unknown type"],
  ])(
    "refuses a log that is newer or damaged, and leaves it as it is (%#)",
    async (records, problem) => {
      const store = await holding(records);
      await expect(looping(store, 1).resume("r")).rejects.toThrow(problem);
      expect(await store.read(RUNS, "r")).toHaveLength(records.length);
    },
  );
});
