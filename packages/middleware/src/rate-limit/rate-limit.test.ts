import { defineAgent, describeAgent, message, now, reply, stream, wrap } from "@shalejs/core";
import { middlewareContract } from "@shalejs/testing";
import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { circuitBreaker } from "../circuit-breaker/circuit-breaker.ts";
import { callersOf } from "../fixtures/callers.ts";
import { advance, follow, useFakeClock } from "../fixtures/fake-clock.ts";
import { slowBackend } from "../fixtures/slow-buckets.ts";
import { rateLimit } from "./rate-limit.ts";

const echo = defineAgent("echo", (input) => reply(input.content));
const content = (input) => input.content;
const tokens = { perSecond: 100, cost: content, actualCost: content };

describe.each([
  ["in memory", () => undefined],
  ["on a backend that answers later", slowBackend],
])("%s", (_name, backend) => {
  const limit = (options) => rateLimit({ backend: backend(), ...options });

  describe.each([{}, { perSecond: 200, burst: 1, actualCost: () => 1 }])("with %o", (options) => {
    for (const { name, run } of middlewareContract(() => limit(options))) it(name, run);
  });

  describe("on a fake clock", () => {
    useFakeClock();

    it("lets a burst through, and then one call for each token, in order", async () => {
      const { start, started, events, state } = callersOf(limit({ perMinute: 600, burst: 2 }));
      for (const name of "abcd") start(name);
      await advance(99);
      expect([started().join(""), state().waiting]).toEqual(["ab", 2]);
      await advance(1);
      expect(started().join("")).toBe("abc");
      await advance(100);
      expect([started().join(""), state().waiting, vi.getTimerCount()]).toEqual(["abcd", 0, 0]);
      expect(events).toEqual(
        [100, 200].map((waitedMs) => ({
          type: "rate_limit.waited",
          agent: "scripted",
          attributes: { waitedMs },
        })),
      );
    });

    it("saves up no more than the burst", async () => {
      const { start, started } = callersOf(limit({ perSecond: 3, maxWaitMs: 0 }));
      start();
      await advance(3_600_000);
      for (let index = 0; index < 10; index++) start();
      await advance();
      expect(started()).toHaveLength(4);
    });

    it("lets no cheap call pass a costly one", async () => {
      const { start, started } = callersOf(limit(tokens));
      for (const cost of [90, 80, 1, 0]) start(cost);
      await advance(699);
      expect(started()).toEqual([90]);
      await advance(11);
      expect(started()).toEqual([90, 80, 1, 0]);
    });

    it.each([
      ["max_wait", { maxWaitMs: 999 }, {}],
      ["deadline", {}, { timeoutMs: 1000 }],
      ["queue_full", { maxQueue: 0 }, {}],
    ])("refuses at once for %s, with a hint, and takes nothing", async (reason, options, call) => {
      const { start, started, events } = callersOf(limit({ perSecond: 1, ...options }));
      start("a");
      const refused = start("b", call);
      await advance();
      expect(refused.error).toMatchObject({
        code: "rate_limited",
        retryAfterMs: 1000,
        local: true,
      });
      expect(events).toMatchObject([{ type: "rate_limit.rejected", attributes: { reason } }]);
      await advance(1000);
      start("c");
      await advance();
      expect(started()).toEqual(["a", "c"]);
    });

    it.each([0, 1, 2])("gives back the tokens of cancelled waiter %i", async (leaver) => {
      const { start, started } = callersOf(limit({ perSecond: 1 }));
      start("-");
      const waiters = [0, 1, 2].map((index) => start(index));
      await advance(500);
      waiters[leaver].abort();
      start(3);
      const rest = [0, 1, 2, 3].filter((index) => index !== leaver);
      await advance(499);
      for (const count of [0, 1, 2, 3]) {
        expect(started().slice(1)).toEqual(rest.slice(0, count));
        await advance(1000);
      }
      expect(waiters[leaver].error.code).toBe("cancelled");
    });

    it("reserves first, and wakes a waiter with what a call did not use", async () => {
      const { leaf, start, started } = callersOf(limit(tokens));
      for (let index = 0; index < 5; index++) start(60);
      await advance();
      expect(started()).toHaveLength(1);
      leaf.calls[0].reply(10);
      await advance();
      expect(started()).toHaveLength(2);
      // 100 at first, 50 back and 30 earned pay for the third.
      await advance(299);
      expect(started()).toHaveLength(2);
      await advance(1);
      expect(started()).toHaveLength(3);
    });

    it("charges for use above the estimate, and refuses a waiter that this delays too long", async () => {
      const { leaf, start, started } = callersOf(limit({ ...tokens, maxWaitMs: 1000 }));
      const [, , last] = [100, 20, 70].map((cost) => start(cost));
      await advance();
      leaf.calls[0].reply(150);
      await advance(699);
      expect(started()).toEqual([100]);
      await advance(1);
      expect(started()).toEqual([100, 20]);
      expect(last.error).toMatchObject({ code: "rate_limited", retryAfterMs: 700 });
      expect(vi.getTimerCount()).toBe(0);
    });

    it("keeps the reservation of a call that fails", async () => {
      const { leaf, start } = callersOf(limit({ ...tokens, maxWaitMs: 0 }));
      start(100);
      (await leaf.next()).fail(new Error("Down."));
      await advance();
      const second = start(100);
      await advance();
      expect(second.error.retryAfterMs).toBe(1000);
    });

    it.each([
      [500, "too_large", /costs 500 tokens.*more than 100/],
      [Number.NaN, "invalid_input", /cost gave NaN for agent "scripted"/],
      [-1, "invalid_input", /cost gave -1/],
      ["secret", "invalid_input", /cost gave a value of type string/],
    ])("refuses a cost of %s for good", async (cost, code, text) => {
      const { start, started } = callersOf(limit(tokens));
      const refused = start(cost);
      start(100);
      await advance();
      expect(refused.error).toMatchObject({ code, retryable: false, local: true });
      expect(refused.error.message).toMatch(text);
      expect(started()).toEqual([100]);
    });

    it("gives each key its own bucket and line", async () => {
      const { start, started } = callersOf(limit({ perSecond: 1, key: (_, call) => call.userId }));
      for (const userId of ["a", "a", "b", undefined, undefined]) start(userId ?? "-", { userId });
      await advance();
      expect(started()).toEqual(["a", "b", "-"]);
    });

    it("is shared by every agent that it wraps", async () => {
      const shared = limit({ perSecond: 1, maxWaitMs: 0 });
      const [, second] = [callersOf(shared).start(), callersOf(shared).start()];
      await advance();
      expect(second.error.code).toBe("rate_limited");
    });

    it("opens no breaker by refusing", async () => {
      const breaker = circuitBreaker({ failureThreshold: 1 });
      const { start } = callersOf(breaker, limit({ perSecond: 1, maxWaitMs: 0 }));
      const calls = Array.from({ length: 21 }, () => start());
      await advance();
      expect([calls[20].error.code, breaker.state()]).toEqual(["rate_limited", "closed"]);
    });

    it("takes nothing for a stream that is never read", async () => {
      const { agent, start, started } = callersOf(limit({ perSecond: 1 }));
      stream(agent, message("unread"));
      start("a");
      await advance();
      expect(started()).toEqual(["a"]);
    });

    it("keeps to the rate and the order under any costs and cancels, and leaves nothing", () => {
      const step = fc.record({
        cost: fc.nat(100),
        pauseMs: fc.nat(300),
        abort: fc.option(fc.nat(30), { freq: 2 }),
      });
      const property = fc.asyncProperty(
        fc.array(step, { maxLength: 30, size: "max" }),
        async (steps) => {
          const starts = [];
          const leaf = defineAgent("leaf", ({ content }) => {
            starts.push({ ...content, at: now() });
            return reply("done");
          });
          const agent = wrap(leaf, limit({ perSecond: 100, cost: ({ content }) => content.cost }));
          const controllers = steps.map(() => new AbortController());
          const calls = [];
          for (const [index, { cost, pauseMs, abort }] of steps.entries()) {
            calls.push(
              follow(
                agent.process(message({ index, cost }), { signal: controllers[index].signal }),
              ),
            );
            controllers[abort]?.abort();
            await advance(pauseMs);
          }
          await advance(30_000);
          expect(calls.every(({ settled }) => settled)).toBe(true);
          expect([vi.getTimerCount(), describeAgent(agent).state.waiting]).toEqual([0, 0]);
          const order = starts.map(({ index }) => index);
          expect(order).toEqual(order.toSorted((a, b) => a - b));
          starts.forEach((from, first) => {
            let spent = 0;
            for (const { cost, at } of starts.slice(first)) {
              spent += cost;
              expect(spent).toBeLessThanOrEqual(100 + (at - from.at + 1) / 10);
            }
          });
        },
      );
      return fc.assert(property, { seed: 1, numRuns: 100 });
    });
  });
});

describe("in memory", () => {
  useFakeClock();
  afterEach(() => vi.restoreAllMocks());

  it("starts the agent in the same tick, and shows what is left", () => {
    const { start, started, state } = callersOf(rateLimit());
    start();
    expect([started(), state()]).toEqual([["hi"], { available: 9, waiting: 0 }]);
  });

  it("forgets full buckets before a throttled one, however long ago that was used", async () => {
    const cost = ({ content }) => (content === "heavy" ? 100 : 1);
    const limit = rateLimit({
      perSecond: 1,
      burst: 100,
      cost,
      key: content,
      maxKeys: 8,
      maxWaitMs: 0,
    });
    const { start, state } = callersOf(limit);
    for (let index = 0; index < 90; index++) {
      start(index === 5 ? "heavy" : `light ${index}`);
      await advance(500);
    }
    const again = start("heavy");
    await advance();
    expect([again.error.code, state().keys]).toEqual(["rate_limited", 8]);
  });

  it("keeps the reply when actualCost gives nonsense, and prints why", async () => {
    const print = vi.spyOn(console, "error").mockImplementation(() => {});
    const agent = wrap(echo, rateLimit({ actualCost: () => Number.NaN }));
    expect((await agent.process(message("paid for"))).content).toBe("paid for");
    expect(print.mock.calls[0][1].message).toMatch(/actualCost gave NaN/);
    expect(describeAgent(agent).state.available).toBe(9);
  });

  it("refuses a key that is no string", async () => {
    const pending = wrap(echo, rateLimit({ key: content })).process(message({}));
    await expect(pending).rejects.toThrow(/key gave a value of type object/);
  });

  it("holds 100,000 waiters on one timer, and lets them all go", async () => {
    const agent = wrap(echo, rateLimit({ perSecond: 1, maxWaitMs: Infinity }));
    const controller = new AbortController();
    const [input, call] = [message("hi"), { signal: controller.signal }];
    const calls = Array.from({ length: 100_001 }, () => agent.process(input, call));
    expect([describeAgent(agent).state.waiting, vi.getTimerCount()]).toEqual([100_000, 1]);
    controller.abort();
    await Promise.allSettled(calls);
    expect([describeAgent(agent).state.waiting, vi.getTimerCount()]).toEqual([0, 0]);
  });
});

it.each([
  [{ perSecond: 0 }, /perSecond must be a finite number above 0/],
  [{ perSecond: 1, perMinute: 60 }, /perSecond or perMinute/],
  [{ maxWaitMs: Number.NaN }, /maxWaitMs must be/],
  [{ burst: 5, cost: 6 }, /cost 6 and burst 5/],
  [{ rate: 5 }, /no option "rate"/],
])("refuses the options %o", (options, text) => {
  expect(() => rateLimit(options)).toThrow(text);
});
