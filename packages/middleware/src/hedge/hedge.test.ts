import {
  currentCall,
  defineAgent,
  describeAgent,
  message,
  reply,
  sleep,
  withCall,
  wrap,
} from "@shalejs/core";
import { now } from "@shalejs/core/toolkit";
import { middlewareContract } from "@shalejs/testing";
import { describe, expect, it, vi } from "vitest";
import { callersOf } from "../fixtures/callers.ts";
import { advance, useFakeClock } from "../fixtures/fake-clock.ts";
import { seededRandom } from "../fixtures/random.ts";
import { timeout } from "../timeout.ts";
import { hedge } from "./hedge.ts";

const hi = message("hi");

describe.each([{}, { afterMs: 20_000 }])("the contract, with %o", (options) => {
  for (const { name, run } of middlewareContract(() => hedge(options))) it(name, run);
});

describe("on a fake clock", () => {
  useFakeClock();

  /** A call that has been hedged, with both copies running. */
  async function hedged(options, ...outer) {
    const callers = callersOf(...outer, hedge({ afterMs: 50 }));
    const outcome = callers.start("hi", options);
    await advance(50);
    return { ...callers, outcome, copies: callers.leaf.calls };
  }

  it.each([
    ["answers", (first) => first.reply("done")],
    ["fails", (first) => first.fail(new Error("Down."))],
    ["is cancelled", (_first, outcome) => outcome.abort()],
  ])("starts no copy, and leaves no timer, for a call that %s in time", async (_how, end) => {
    const { leaf, start } = callersOf(hedge({ afterMs: 50 }));
    const outcome = start();
    await advance(49);
    end(leaf.calls[0], outcome);
    await advance();
    expect([outcome.settled, leaf.calls.length, vi.getTimerCount()]).toEqual([true, 1, 0]);
  });

  it.each([0, 1])("takes the reply of copy %i, and cancels the other", async (winner) => {
    const { copies, outcome, events } = await hedged();
    expect(copies.map(({ call }) => call.attempt)).toEqual([1, 2]);
    expect(copies[1].call.idempotencyKey).toBe(copies[0].call.idempotencyKey);
    copies[winner].reply("won");
    await advance();
    expect(outcome.content).toBe("won");
    expect([copies[winner].call.cancelled, copies[1 - winner].call.cancelled]).toEqual([
      false,
      true,
    ]);
    expect(events.map(({ type }) => type)).toEqual(
      ["hedge.started", "hedge.won"].slice(0, winner + 1),
    );
  });

  it.each([0, 1])("waits for the other when copy %i fails", async (loser) => {
    const { copies, outcome } = await hedged();
    copies[loser].fail(new Error("Down."));
    await advance(1000);
    copies[1 - loser].reply("done");
    await advance();
    expect([outcome.content, copies.length]).toEqual(["done", 2]);
  });

  it.each([0, 1])("gives the first copy's error when both fail, copy %i sooner", async (sooner) => {
    const { copies, outcome } = await hedged();
    const errors = [new Error("First."), new Error("Second.")];
    for (const index of [sooner, 1 - sooner]) copies[index].fail(errors[index]);
    await advance();
    expect(outcome.error).toBe(errors[0]);
  });

  it("cancels every copy with the call", async () => {
    const { copies, outcome } = await hedged();
    outcome.abort();
    await advance();
    expect(outcome.error.code).toBe("cancelled");
    expect(copies.map(({ call }) => call.cancelled)).toEqual([true, true]);
  });

  it("lets the first chunk win, and stays with that copy even if it fails", async () => {
    const chunks = [];
    const { copies, outcome } = await hedged({
      onChunk: ({ content }) => void chunks.push(content),
    });
    const [won, lost] = [copies[1].emit("a"), copies[0].emit("x")];
    await won;
    await expect(lost).rejects.toMatchObject({ code: "cancelled" });
    copies[0].reply("other");
    await copies[1].emit("b");
    copies[1].fail(new Error("Cut."));
    await advance();
    expect([chunks, outcome.error.message]).toEqual([["a", "b"], "Cut."]);
  });

  it("starts no copy of a stream that has begun", async () => {
    const { leaf, start } = callersOf(hedge({ afterMs: 50 }));
    start("hi", { onChunk() {} });
    await leaf.calls[0].emit("a");
    await advance(1000);
    expect(leaf.calls).toHaveLength(1);
  });

  it("shows the winner's chunks to an outer idle limit", async () => {
    const { copies, outcome } = await hedged({}, timeout({ idleMs: 100 }));
    await copies[1].emit("a");
    await advance(99);
    expect(outcome.settled).toBe(false);
  });

  it("starts up to maxAttempts copies, a delay apart", async () => {
    const { leaf, start } = callersOf(hedge({ afterMs: 50, maxAttempts: 3 }));
    start();
    await advance(99);
    expect(leaf.calls).toHaveLength(2);
    await advance(1000);
    expect(leaf.calls).toHaveLength(3);
  });

  it.each([
    [undefined, 25],
    [{ ratio: 0.5, minHedges: 0 }, 100],
    [false, 200],
  ])("with the budget %o, copies %i of 200 slow calls", async (budget, extra) => {
    const { leaf, start, events } = callersOf(hedge({ afterMs: 50, budget }));
    for (let index = 0; index < 200; index++) start();
    await advance(50);
    expect(leaf.calls).toHaveLength(200 + extra);
    expect(events.filter(({ type }) => type === "hedge.skipped")).toHaveLength(200 - extra);
  });

  async function simulate(layers, latencyMs) {
    const random = seededRandom(1);
    let calls = 0;
    const leaf = defineAgent("leaf", async (_input, call) => {
      calls++;
      await sleep(latencyMs(random), call);
      return reply("done");
    });
    const agent = wrap(leaf, ...layers);
    const times = [];
    for (let index = 0; index < 3000; index++) {
      const since = now();
      agent.process(hi).then(() => times.push(now() - since));
      await advance(20);
    }
    await advance(5000);
    const p99 = times.sort((a, b) => a - b)[2970];
    return { p99, extra: calls / 3000 - 1, state: describeAgent(agent).state };
  }

  it.each([
    [{ afterMs: 150 }, 0.4],
    [{}, 0.4],
    [{}, 0],
  ])(
    "with %o and jitter %d, cuts p99 five times for a tenth more calls",
    async (options, jitter) => {
      const latencyMs = (random) =>
        (random() < 0.03 ? 2000 : 100) * (1 + jitter * (random() - 0.5));
      const plain = await simulate([], latencyMs);
      const { p99, extra } = await simulate([hedge(options)], latencyMs);
      expect(p99).toBeLessThanOrEqual(plain.p99 / 5);
      expect(extra).toBeLessThanOrEqual(0.1);
    },
  );

  it("finds the agent's own percentile, though it cancels the slow calls", async () => {
    const layer = hedge({ percentile: 80, budget: false });
    const { state, extra } = await simulate([layer], (random) => -100 * Math.log(random()));
    // The true p80 is 161 ms.
    expect(state.delayMs).toSatisfy((ms) => ms > 140 && ms < 195);
    expect(extra).toSatisfy((share) => share > 0.17 && share < 0.22);
  });
});

it("starts each copy in its own caller's scope", async () => {
  const leaf = defineAgent("leaf", (_input, call) =>
    call.attempt === 1 ? new Promise(() => {}) : reply(currentCall()?.userId),
  );
  const agent = wrap(leaf, hedge({ afterMs: 1 }));
  const outputs = await Promise.all([
    withCall({ userId: "a" }, () => agent.process(hi)),
    agent.process(hi),
  ]);
  expect(outputs.map(({ content }) => content)).toEqual(["a", undefined]);
});

it.each([
  [{ afterMs: -1 }, /afterMs must be/],
  [{ percentile: 0.95 }, /percentile must be .* such as 95/],
  [{ maxAttempts: Infinity }, /maxAttempts must be/],
  [{ budget: { ratio: -1 } }, /ratio must be/],
])("refuses the options %o", (options, text) => {
  expect(() => hedge(options)).toThrow(text);
});
