import { setImmediate as turn } from "node:timers/promises";
import { message } from "@shalejs/core";
import { memoryStore } from "@shalejs/store";
import { describe, expect, it } from "vitest";
import { failureOf, gate, logs, Work, withNodes } from "../fixtures/states.ts";
import { storedText, withMethods } from "../fixtures/stores.ts";
import { graph } from "../index.ts";

const sole = (node, options) => graph("g", Work).node("n", node).entry("n").build(options);
const chain = (options) =>
  withNodes(graph("g", Work), "a b c").entry("a").edge("a", "b").edge("b", "c").build(options);

/** A store whose next call of this method waits, once `armed`. */
function holding(store, method) {
  const [reached, released] = [gate(), gate()];
  const held = { armed: false, reached: reached.opened, release: released.open };
  held.store = withMethods(store, {
    async [method](...args) {
      if (held.armed) {
        held.armed = false;
        reached.open();
        await released.opened;
      }
      return store[method](...args);
    },
  });
  return held;
}

/** Starts the run "r", and cancels it while its effect waits for `finish`. */
async function cancelledInEffect(options) {
  const [started, finished, controller] = [gate(), gate(), new AbortController()];
  let effects = 0;
  const effect = () =>
    effects++ > 0 ? "again" : (started.open() ?? finished.opened.then(() => "late"));
  const built = sole(async (_state, { once }) => ({ text: await once("e", effect) }), options);
  const failure = failureOf(built.run({}, { runId: "r", signal: controller.signal }));
  await started.opened;
  controller.abort();
  await failure;
  await turn();
  return { built, finish: () => finished.open() ?? turn() };
}

describe("a deleted run", () => {
  it("cannot write into a new run with its id", async () => {
    const [store, old, fresh] = [memoryStore(), gate(), gate()];
    const waits = ({ opened }) =>
      sole(({ text }) => opened.then(() => ({ log: [text] })), { store });
    const stuck = failureOf(waits(old).run({ text: "old" }, { runId: "r" }));
    await turn();
    await waits(old).runs.delete("r");
    const second = waits(fresh).run({ text: "new" }, { runId: "r" });
    await turn();
    old.open();
    expect((await stuck).code).toBe("conflict");
    fresh.open();
    expect((await second).state.log).toEqual(["new"]);
    expect(await waits(old).runs.read("r")).toEqual(await second);
  });

  it("is not brought back by a snapshot that was on its way", async () => {
    const store = memoryStore();
    const held = Object.assign(holding(store, "put"), { armed: true });
    const running = failureOf(
      chain({ store: held.store, keepSteps: 1 }).run({ text: "old" }, { runId: "r" }),
    );
    await held.reached;
    await chain({ store }).runs.delete("r");
    held.release();
    await running;
    expect((await failureOf(chain({ store }).runs.read("r"))).code).toBe("not_found");
    expect(await storedText(store, "g", "r")).not.toContain("old");
  });

  it("is not pruned into a new run with its id", async () => {
    const held = holding(memoryStore(), "put");
    const built = chain({ store: held.store });
    await built.run({ text: "old" }, { runId: "r" });
    held.armed = true;
    const pruning = built.runs.prune("r", { keepSteps: 1 });
    await held.reached;
    await built.runs.delete("r");
    const second = await built.run({ text: "new" }, { runId: "r" });
    held.release();
    await pruning;
    expect(await built.runs.read("r")).toEqual(second);
  });
});

describe("an effect that is still under way", () => {
  it("is recorded before its node pauses", async () => {
    let effects = 0;
    const effect = () => turn().then(() => ++effects);
    const built = sole(
      async (_state, { once, pause }) => ({
        total: (await Promise.all([once("e", effect), pause()]))[0],
      }),
      { store: memoryStore() },
    );
    const { runId } = await built.run({});
    expect([(await built.resume(runId, { answer: true })).state.total, effects]).toEqual([1, 1]);
  });

  it("does not make a resume lose, when it is recorded just then", async () => {
    const held = holding(memoryStore(), "append");
    const { built, finish } = await cancelledInEffect({ store: held.store });
    held.armed = true;
    const resumed = built.resume("r");
    await held.reached;
    await finish();
    held.release();
    expect((await resumed).state.text).toBe("late");
  });
});

it("stays failed when its last write brings a snapshot", async () => {
  const held = holding(memoryStore(), "append");
  const built = graph("g", Work)
    .node("quick", () => void Object.assign(held, { armed: true }))
    .node("good", () => held.reached)
    .node("bad", () => held.reached.then(() => Promise.reject(new Error("No."))))
    .node("a", logs)
    .entry("a")
    .edge("a", ["quick", "good", "bad"])
    .build({ store: held.store, keepSteps: 3 });
  const failure = failureOf(built.run({}, { runId: "r" }));
  await held.reached;
  await turn();
  held.release();
  await failure;
  expect(await built.runs.read("r")).toMatchObject({
    status: "failed",
    path: ["a", "quick", "good"],
  });
});

describe("a repeat", () => {
  const asksThrice = async (_state, { pause }) => ({
    log: [await pause(), await pause(), await pause()],
  });

  it("of an earlier answer does not meet a later question", async () => {
    const built = sole(asksThrice, { store: memoryStore() });
    const { runId } = await built.run({});
    const send = (answer, idempotencyKey) =>
      built.process(message(null, { metadata: { resume: { runId, answer } } }), { idempotencyKey });
    await send("one", "k1");
    await send("two", "k2");
    expect((await send("one", "k1")).metadata.status).toBe("paused");
    expect((await send("three", "k3")).content.log).toEqual(["one", "two", "three"]);
  });

  it("is the same key with the same input or answer", async () => {
    const built = sole(asksThrice, { store: memoryStore() });
    const [runId, idempotencyKey] = ["r", "k"];
    const first = await built.run({ text: "a" }, { runId, idempotencyKey });
    expect(await built.run({ text: "a" }, { runId, idempotencyKey })).toEqual(first);
    expect((await failureOf(built.run({ text: "b" }, { runId, idempotencyKey }))).code).toBe(
      "conflict",
    );
    for (const answer of ["1", "1", "2", "3"])
      await built.resume(runId, { answer, idempotencyKey });
    expect((await built.runs.read(runId)).state.log).toEqual(["1", "2", "3"]);
  });
});

it("can be resumed after it was cancelled in a hook that never ends", async () => {
  const controller = new AbortController();
  const before = () =>
    controller.signal.aborted ? undefined : (controller.abort() ?? gate().opened);
  const built = sole(logs, { store: memoryStore(), hooks: { before } });
  await failureOf(built.run({}, { runId: "r", signal: controller.signal }));
  expect((await built.resume("r", { timeoutMs: 5000 })).status).toBe("done");
});
