import { defineAgent, message, reply, wrap } from "@shalejs/core";
import { describe, expect, it, vi } from "vitest";
import { callersOf } from "../fixtures/callers.ts";
import { advance, useFakeClock } from "../fixtures/fake-clock.ts";
import { slowBackend } from "../fixtures/slow-buckets.ts";
import { rateLimit } from "./rate-limit.ts";

const echo = defineAgent("echo", (input) => reply(input.content));
const tokens = { perSecond: 100, cost: (input) => input.content };

describe("a shared backend", () => {
  useFakeClock();

  it("serves the calls of two limiters in the order that it saw them", async () => {
    const backend = slowBackend();
    const [one, two] = [1, 2].map(() => callersOf(rateLimit({ perSecond: 1, backend })));
    for (const [index, side] of [one, two, one, two, one].entries()) side.start(index);
    await advance(3999);
    expect([one.started(), two.started()]).toEqual([
      [0, 2],
      [1, 3],
    ]);
  });

  it("is not waited for after a cancel, and gets back what it grants late", async () => {
    const backend = slowBackend(() => new Promise((resolve) => setTimeout(resolve, 10)));
    const { start, started } = callersOf(rateLimit({ perSecond: 1, maxWaitMs: 0, backend }));
    const left = start("a");
    left.abort();
    await advance();
    expect(left.error.code).toBe("cancelled");
    await advance(20);
    start("b");
    await advance(10);
    expect(started()).toEqual(["b"]);
  });

  it("shortens a wait by a refund that crossed its answer", async () => {
    const { start, started } = callersOf(rateLimit({ ...tokens, backend: slowBackend() }));
    const [, waiter] = [start(50), start(100)];
    await advance();
    start(40);
    waiter.abort();
    await advance();
    expect(started()).toEqual([50, 40]);
  });

  it("moves no waiter up for a call behind it that was cancelled", async () => {
    const { start, started } = callersOf(rateLimit({ ...tokens, backend: slowBackend() }));
    for (const cost of [100, 50]) start(cost);
    start(50).abort();
    await advance(499);
    expect(started()).toEqual([100]);
  });

  it("fails a call that it cannot decide, but not one that it cannot settle", async () => {
    const down = new Error("Down.");
    const delay = vi.fn().mockResolvedValueOnce().mockRejectedValue(down);
    const agent = wrap(echo, rateLimit({ actualCost: () => 0, backend: slowBackend(delay) }));
    expect((await agent.process(message("a"))).content).toBe("a");
    await expect(agent.process(message("b"))).rejects.toBe(down);
  });
});
