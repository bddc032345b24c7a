import { getEventListeners } from "node:events";
import {
  currentCall,
  defineAgent,
  describeAgent,
  message,
  reply,
  stream,
  withCall,
  wrap,
} from "@shalejs/core";
import { middlewareContract } from "@shalejs/testing";
import { describe, expect, it, vi } from "vitest";
import { circuitBreaker } from "../circuit-breaker/circuit-breaker.ts";
import { callersOf } from "../fixtures/callers.ts";
import { advance, useFakeClock } from "../fixtures/fake-clock.ts";
import { bulkhead } from "./bulkhead.ts";

const hi = message("hi");

describe.each([{}, { maxConcurrent: 1 }, { adaptive: true }])(
  "the contract, with %o",
  (options) => {
    for (const { name, run } of middlewareContract(() => bulkhead(options))) it(name, run);
  },
);

describe("on a fake clock", () => {
  useFakeClock();

  it("runs up to the limit, queues in order, and refuses the rest", async () => {
    const { leaf, start, started, state, events } = callersOf(
      bulkhead({ maxConcurrent: 2, maxQueue: 2 }),
    );
    const calls = [..."abcde"].map((name) => start(name));
    await advance(30);
    expect(state()).toEqual({ limit: 2, active: 2, queued: 2 });
    expect(calls[4].error).toMatchObject({ code: "overloaded", retryable: true, local: true });
    leaf.calls[1].reply("done");
    await advance();
    start("f");
    leaf.calls[0].fail(new Error("Down."));
    await advance();
    expect(started().join("")).toBe("abcd");
    expect(events.slice(0, 2)).toMatchObject([
      { type: "bulkhead.rejected", attributes: { reason: "queue_full", limit: 2 } },
      { type: "bulkhead.waited", attributes: { waitedMs: 30 } },
    ]);
  });

  it("frees the place of a waiter that is cancelled or out of time", async () => {
    const { leaf, start, started, state } = callersOf(bulkhead({ maxConcurrent: 1, maxQueue: 3 }));
    const [, expired, aborted] = [
      start("a"),
      start("b", { timeoutMs: 10 }),
      start("c"),
      start("d"),
    ];
    aborted.abort();
    await advance(10);
    expect([expired.error.code, aborted.error.code]).toEqual(["timeout", "cancelled"]);
    expect([state().queued, vi.getTimerCount()]).toEqual([1, 0]);
    leaf.calls[0].reply("done");
    await advance();
    expect(started()).toEqual(["a", "d"]);
  });

  it("loses no slot, however close to its turn a waiter is cancelled", async () => {
    const { leaf, start, state } = callersOf(bulkhead({ maxConcurrent: 1 }));
    for (let ticks = 0; ticks < 10; ticks++) {
      start();
      const waiter = start();
      leaf.calls.at(-1).reply("done");
      for (let tick = 0; tick < ticks; tick++) await null;
      waiter.abort();
      await advance();
      expect(state()).toEqual({ limit: 1, active: 0, queued: 0 });
    }
  });

  it.each([
    ["finishes", ({ received }) => received.reply("done")],
    ["throws", ({ received }) => received.fail(new Error("Down."))],
    ["is left", ({ reader }) => reader.return()],
    ["is aborted", ({ controller }) => controller.abort()],
  ])("holds a slot until a stream %s, and frees it once", async (_how, end) => {
    const { leaf, agent, start, started, state } = callersOf(bulkhead({ maxConcurrent: 1 }));
    stream(agent, message("unread"));
    const controller = new AbortController();
    const reader = stream(agent, message("a"), { signal: controller.signal })[
      Symbol.asyncIterator
    ]();
    const first = reader.next();
    const received = await leaf.next();
    await Promise.all([received.emit("chunk"), first]);
    start("b");
    start("c");
    await advance();
    expect(started()).toEqual(["a"]);
    end({ received, reader, controller });
    await advance();
    received.reply("late");
    await advance();
    expect([started(), state()]).toEqual([["a", "b"], { limit: 1, active: 1, queued: 1 }]);
  });

  it("is shared by every agent that it wraps, and opens no breaker by refusing", async () => {
    const shared = bulkhead({ maxConcurrent: 1, maxQueue: 0 });
    const breaker = circuitBreaker({ failureThreshold: 1 });
    callersOf(shared).start();
    const refused = callersOf(breaker, shared).start();
    await advance();
    expect([refused.error.code, breaker.state()]).toEqual(["overloaded", "closed"]);
  });

  describe("in adaptive mode", () => {
    /** One slot, in front of an agent that is known to take 100 ms. */
    async function warmedUp() {
      const callers = callersOf(bulkhead({ adaptive: true, maxConcurrent: 1 }));
      const finish = async () => {
        await advance(100);
        callers.leaf.calls.at(-1).reply("done");
        await advance();
      };
      for (let index = 0; index < 20; index++) {
        callers.start();
        await finish();
      }
      return { ...callers, finish };
    }

    it("sheds a waiter that cannot make its deadline, and starts one that can", async () => {
      const { start, started, finish } = await warmedUp();
      const [, doomed] = [
        start("a"),
        start("b", { timeoutMs: 180 }),
        start("c", { timeoutMs: 220 }),
      ];
      await finish();
      expect(doomed.error).toMatchObject({
        code: "overloaded",
        local: true,
        details: { reason: "deadline" },
      });
      expect(started().slice(20)).toEqual(["a", "c"]);
    });

    it("lets a waiter at risk give way to one with more time", async () => {
      const { start, started, finish } = await warmedUp();
      start("a");
      start("b", { timeoutMs: 220 });
      start("c");
      await finish();
      expect(started().slice(20)).toEqual(["a", "c"]);
    });

    it("keeps its limit when one caller's deadlines are too short, or its input is bad", async () => {
      const { leaf, start, state } = callersOf(bulkhead({ adaptive: true }));
      start();
      await advance(100);
      leaf.calls[0].reply("done");
      for (let index = 0; index < 100; index++) {
        start("hasty", { timeoutMs: 1 });
        start("bad");
        leaf.calls.at(-1).fail(Object.assign(new Error("Bad request."), { status: 400 }));
        await advance(1);
      }
      expect(state().limit).toBe(10);
    });

    it("lowers its limit on overload errors, as far as the floor, and reports it", async () => {
      const { leaf, start, state, events } = callersOf(
        bulkhead({ adaptive: { minConcurrent: 3 } }),
      );
      for (let index = 0; index < 20; index++) {
        start();
        leaf.calls.at(-1).fail(Object.assign(new Error("Slow down."), { status: 429 }));
        await advance();
      }
      expect(state().limit).toBe(3);
      expect(events).toMatchObject([
        { type: "bulkhead.limit_changed", attributes: { from: 10, to: 5 } },
        { type: "bulkhead.limit_changed", attributes: { from: 5, to: 3 } },
      ]);
    });
  });
});

it("serves a queue of 100,000 in order, and leaves no listener", async () => {
  const order = [];
  const leaf = defineAgent("leaf", async ({ content }) => reply(order.push(content)));
  const agent = wrap(leaf, bulkhead({ maxConcurrent: 1, maxQueue: 100_000 }));
  const { signal } = new AbortController();
  const calls = Array.from({ length: 100_001 }, (_, index) =>
    agent.process(message(index), { signal }),
  );
  expect(describeAgent(agent).state.queued).toBe(100_000);
  await Promise.all(calls);
  expect(order.every((content, index) => content === index)).toBe(true);
  expect(getEventListeners(signal, "abort")).toEqual([]);
});

it("starts a waiter in its own scope, not in that of the call before it", async () => {
  const leaf = defineAgent("leaf", async () => reply(currentCall()?.userId));
  const agent = wrap(leaf, bulkhead({ maxConcurrent: 1 }));
  const outputs = await Promise.all([
    withCall({ userId: "a" }, () => agent.process(hi)),
    agent.process(hi),
  ]);
  expect(outputs.map(({ content }) => content)).toEqual(["a", undefined]);
});

it.each([
  [{ maxConcurrent: 0 }, /maxConcurrent must be a whole number, 1 or more/],
  [{ maxQueue: -1 }, /maxQueue must be/],
  [{ maxConcurrent: 4, adaptive: { minConcurrent: 5 } }, /from 1 to maxConcurrent \(4\)/],
  [{ adaptive: { minConcurrent: 5, initialConcurrent: 4 } }, /initialConcurrent must be .* from 5/],
])("refuses the options %o", (options, text) => {
  expect(() => bulkhead(options)).toThrow(text);
});
