import { defineAgent, describeAgent, message, reply, wrap } from "@shalejs/core";
import { afterEach, describe, expect, it, vi } from "vitest";
import { callersOf } from "../fixtures/callers.ts";
import { advance, useFakeClock } from "../fixtures/fake-clock.ts";
import { slowBackend } from "../fixtures/slow-buckets.ts";
import { rateLimitSuite } from "../fixtures/suites/rate-limit.ts";
import { rateLimit } from "./rate-limit.ts";

const echo = defineAgent("echo", (input) => reply(input.content));
const content = (input) => input.content;

describe.each([
  ["in memory", () => undefined],
  ["on a backend that answers later", slowBackend],
])("%s", (_name, backend) => rateLimitSuite(backend));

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
