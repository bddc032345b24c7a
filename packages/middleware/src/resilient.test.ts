import { AgentError, describeAgent, message, wrap } from "@shalejs/core";
import { middlewareContract, scriptedAgent } from "@shalejs/testing";
import { describe, expect, it, vi } from "vitest";
import { advance, follow, useFakeClock } from "./fixtures/fake-clock.ts";
import { circuitBreaker, resilient } from "./index.ts";

const hi = message("hi");
const kinds = ({ kind, children }) => [kind, ...children.flatMap(kinds)];
const layersOf = (options) => kinds(describeAgent(wrap(scriptedAgent(), resilient(options))));

describe.each([{}, { rateLimit: {}, bulkhead: {} }])("the contract, with %o", (options) => {
  for (const { name, run } of middlewareContract(() => resilient(options))) it(name, run);
});

it("fixes the order, whatever the order of its options", () => {
  expect(layersOf()).toEqual(["circuitBreaker", "retry", "timeout", "agent"]);
  expect(layersOf({ timeout: { ms: 5 }, bulkhead: {}, rateLimit: {}, retry: false })).toEqual([
    "circuitBreaker",
    "rateLimit",
    "bulkhead",
    "timeout",
    "agent",
  ]);
});

it.each([
  [{ maxAttempts: 3 }, 'resilient has no option "maxAttempts"'],
  [{ retry: true }, "resilient: retry must be"],
  [{ retry: { maxAttempts: 0 } }, "retry: maxAttempts must be"],
])("refuses %o", (options, problem) => {
  expect(() => resilient(options)).toThrow(problem);
});

describe("on a fake clock", () => {
  useFakeClock();

  it.each([
    ["call", {}],
    ["stream", { onChunk() {} }],
  ])("retries a %s that hangs, and opens the breaker", async (_way, options) => {
    const leaf = scriptedAgent();
    const agent = wrap(leaf, resilient());
    const hung = Array.from({ length: 5 }, () => follow(agent.process(hi, options)));
    await advance(91_000);

    expect(hung.map(({ error }) => error.code)).toEqual(Array(5).fill("timeout"));
    expect(leaf.calls.map(({ call }) => call.cancelled)).toEqual(Array(15).fill(true));
    await expect(agent.process(hi, options)).rejects.toMatchObject({ code: "circuit_open" });
    expect(vi.getTimerCount()).toBe(0);
  });

  it("lets a lively stream run long, but not for ever", async () => {
    const leaf = scriptedAgent();
    const outcome = follow(wrap(leaf, resilient()).process(hi, { onChunk() {} }));
    for (let chunk = 0; chunk < 29; chunk++) {
      await advance(20_000);
      await leaf.calls[0].emit("more");
    }
    expect(outcome.settled).toBe(false);
    await advance(20_000);
    expect([outcome.error.details.limit, leaf.calls.length]).toEqual(["total", 1]);
  });

  it("does not turn a plain call into a stream", () => {
    const leaf = scriptedAgent();
    follow(wrap(leaf, resilient()).process(hi));
    expect(leaf.calls[0].call.watches("chunks")).toBe(false);
  });

  it("does not count time in its own queues against an attempt", async () => {
    const leaf = scriptedAgent({ script: ["first", "second"] });
    const agent = wrap(leaf, resilient({ rateLimit: { perSecond: 1 }, timeout: { ms: 50 } }));
    const outcomes = [follow(agent.process(hi)), follow(agent.process(hi))];
    await advance(1000);
    expect(outcomes.map(({ content }) => content)).toEqual(["first", "second"]);
  });

  it("stays closed under one caller's short deadlines, bad input and throttled calls", async () => {
    const breaker = circuitBreaker();
    const invalid = Array(20).fill(new AgentError("invalid_input", "No."));
    const leaf = scriptedAgent({ script: invalid });
    const key = (_input, call) => call.userId;
    const rateLimit = { perMinute: 1, burst: 40, maxWaitMs: 0, key };
    const agent = wrap(leaf, resilient({ circuitBreaker: breaker, rateLimit }));
    const outcomes = [];
    for (let index = 0; index < 60; index++) {
      outcomes.push(follow(agent.process(hi, { userId: "noisy", timeoutMs: 1 })));
      await advance(1);
    }
    expect(outcomes.map(({ error }) => error.code)).toEqual(
      ["invalid_input", "timeout", "rate_limited"].flatMap((code) => Array(20).fill(code)),
    );

    const calm = agent.process(hi, { userId: "calm" });
    leaf.calls.at(-1).reply("served");
    expect([(await calm).content, breaker.state()]).toEqual(["served", "closed"]);
  });
});
