import { AgentError, deliveryKey, message, toCall } from "@shalejs/core";
import { memoryStore } from "@shalejs/store";
import { describe, expect, it, vi } from "vitest";
import { failureOf, gate, Work } from "../fixtures/states.ts";
import { storedText, withMethods } from "../fixtures/stores.ts";
import { graph } from "../index.ts";

const input = message({});

/** The call that a worker makes of one request, on one of its deliveries. */
const delivered = (number, { queuedAt = 1000, throwIfLost = () => {} } = {}) =>
  toCall({ idempotencyKey: "k" }).with({
    values: [deliveryKey.is({ queuedAt, number, throwIfLost })],
  });

/** One worker's graph. Its node waits between two effects, until it is released. */
function worker(name, store) {
  const [reached, released] = [gate(), gate()];
  const effects = [];
  const node = async (_state, { once }) => {
    const effect = (label) => once(label, () => effects.push(label) && `${label} by ${name}`);
    const first = await effect("first");
    reached.open();
    await released.opened;
    return { log: [first, await effect("second")] };
  };
  const built = graph("g", Work).node("n", node).entry("n").build({ store });
  return { built, effects, reached: reached.opened, release: released.open };
}

/** Makes what is written look like the work of another live process on this machine. */
const asAnotherProcess = (store) =>
  withMethods(store, {
    append(namespace, key, records, options) {
      const other = (record) =>
        record.owner ? { ...record, owner: { ...record.owner, pid: process.ppid } } : record;
      return store.append(namespace, key, records.map(other), options);
    },
  });

describe("a run that came through a queue", () => {
  it.each([
    ["a later delivery", () => delivered(2)],
    ["a repeat that was queued later", () => delivered(1, { queuedAt: 2000 })],
  ])("is taken from a live process by %s, and that can write no more", async (_name, call) => {
    const store = memoryStore();
    const [frozen, heir] = [worker("frozen", asAnotherProcess(store)), worker("heir", store)];
    const failure = failureOf(frozen.built.process(input, delivered(1)));
    await frozen.reached;
    heir.release();
    const direct = await failureOf(heir.built.process(input, { idempotencyKey: "k" }));
    expect(direct.message).toMatch(/being run by another process/);

    const { content, metadata } = await heir.built.process(input, call());
    expect(content.log).toEqual(["first by frozen", "second by heir"]);
    const stored = await storedText(store, "g", metadata.runId);
    frozen.release();
    expect((await failure).code).toBe("conflict");
    expect(await storedText(store, "g", metadata.runId)).toBe(stored);
  });

  it("is not taken back by an earlier delivery that starts late", async () => {
    const store = memoryStore();
    const [late, heir] = [worker("late", store), worker("heir", store)];
    const pending = heir.built.process(input, delivered(2));
    await heir.reached;
    const error = await failureOf(late.built.process(input, delivered(1)));
    expect(error.message).toMatch(/being run by another worker/);
    heir.release();
    expect((await pending).content.log).toEqual(["first by heir", "second by heir"]);
  });

  it("is taken over though its last worker writes in between", async () => {
    const store = memoryStore();
    let interrupt = async (records) => {
      if (records[0].type !== "resume") return;
      interrupt = () => {};
      woken.release();
      await stuck.opened;
    };
    const stuck = gate();
    const woken = worker(
      "woken",
      withMethods(store, {
        append: (...args) =>
          args[2][0].type === "step" ? new Promise(stuck.open) : store.append(...args),
      }),
    );
    const heir = worker(
      "heir",
      withMethods(store, {
        append: async (...args) => (await interrupt(args[2])) ?? store.append(...args),
      }),
    );
    woken.built.process(input, delivered(1));
    await woken.reached;
    heir.release();
    const { content } = await heir.built.process(input, delivered(2));
    expect([content.log, heir.effects]).toEqual([["first by woken", "second by woken"], []]);
  });

  it("starts no effect once the delivery is lost", async () => {
    const frozen = worker("frozen", memoryStore());
    const throwIfLost = vi.fn();
    const failure = failureOf(frozen.built.process(input, delivered(1, { throwIfLost })));
    await frozen.reached;
    throwIfLost.mockImplementation(() => {
      throw new AgentError("cancelled", "Lost.");
    });
    frozen.release();
    expect([(await failure).message, frozen.effects]).toEqual(["Lost.", ["first"]]);
  });

  it("waits for an earlier delivery in the same process, and gives its result", async () => {
    const only = worker("only", memoryStore());
    const first = only.built.process(input, delivered(1));
    await only.reached;
    const second = only.built.process(input, delivered(2));
    only.release();
    expect((await second).content).toEqual((await first).content);
    expect(only.effects).toEqual(["first", "second"]);
  });

  it("goes on within one delivery, though its failure could not be recorded", async () => {
    const store = memoryStore();
    let isDown = false;
    const append = (...args) =>
      isDown ? Promise.reject(new AgentError("unavailable", "Down.")) : store.append(...args);
    const only = worker("only", withMethods(store, { append }));
    const failure = failureOf(only.built.process(input, delivered(1)));
    await only.reached;
    isDown = true;
    only.release();
    await failure;
    isDown = false;
    expect((await only.built.process(input, delivered(1))).metadata.status).toBe("done");
  });
});
