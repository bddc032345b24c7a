import { AgentError, defineAgent, wrap } from "@shalejs/core";
import { retry } from "@shalejs/middleware";
import { scriptedAgent } from "@shalejs/testing";
import { afterEach, expect, it, vi } from "vitest";
import { answerOf, failing, fix, hi, runtimeOf } from "../fixtures/runtime.ts";

const again = (config = {}, rest = {}) => fix("retry", { initialDelayMs: 0, ...config }, rest);
const on = (...errorCodes: string[]) => ({
  id: errorCodes[0].replace("*", ""),
  target: { errorCodes },
});

afterEach(() => vi.useRealTimers());

it.each([
  ["unavailable", again(), {}, 3],
  ["unavailable", again({ maxAttempts: 50 }), {}, 4],
  ["unavailable", again(), { maxRetries: 0 }, 1],
  ["unavailable", again({}, on("AGENT.EXECUTION.TIMEOUT")), {}, 1],
  ["conflict", again({}, on("AGENT.*")), {}, 1],
  ["conflict", again({}, on("AGENT.EXECUTION.CONFLICT")), {}, 3],
])("after %s, under %j and %j, makes %i attempts", async (code, given, options, attempts) => {
  const leaf = failing(code);
  const fixes = runtimeOf([given], options);
  expect(await answerOf(wrap(leaf, fixes.middleware()).process(hi))).toBe(code);
  expect([leaf.calls, fixes.stats()[0].applied]).toEqual([attempts, attempts > 1 ? 1 : 0]);
});

it("does not multiply with the application's retries, or with its own at another level", async () => {
  const fixes = runtimeOf([again(), again({}, { id: "tools", target: { tools: ["*"] } })]);
  const leaf = failing();
  const tool = wrap(leaf, fixes.middleware({ type: "tool" }));
  const boss = defineAgent("boss", (input, call) => tool.process(input, call.child()));
  await answerOf(wrap(boss, retry(), fixes.middleware()).process(hi));
  expect(leaf.calls).toBe(3);
});

it("keeps to maxRetries when several fixes retry in turn", async () => {
  let calls = 0;
  const leaf = defineAgent("support", () => {
    throw Object.assign(new Error("Refused."), { status: calls++ % 2 ? 429 : 503 });
  });
  const codes = ["AGENT.EXECUTION.RATE_LIMITED", "AGENT.EXECUTION.DEPENDENCY_FAILED"];
  const fixes = runtimeOf(codes.map((code) => again({ maxAttempts: 4 }, on(code))));
  await answerOf(wrap(leaf, retry(), fixes.middleware()).process(hi));
  expect(calls).toBe(4);
});

it("cancels an attempt that hangs, and never waits past the deadline", async () => {
  vi.useFakeTimers();
  const leaf = scriptedAgent();
  const fixes = runtimeOf([again({ attemptTimeoutMs: 100, initialDelayMs: 100, jitter: 0 })]);
  const answer = answerOf(wrap(leaf, fixes.middleware()).process(hi, { timeoutMs: 400 }));
  await vi.advanceTimersByTimeAsync(300);
  expect(await answer).toBe("timeout");
  expect(leaf.calls.map(({ call }) => call.cancelled)).toEqual([true, true]);
});

it("does not start over after a chunk", async () => {
  const leaf = scriptedAgent();
  const agent = wrap(leaf, runtimeOf([again()]).middleware());
  const answer = answerOf(agent.process(hi, { onChunk() {} }));
  const first = await leaf.next();
  await first.emit("a");
  first.fail(new AgentError("unavailable", "Cut."));
  expect([await answer, leaf.calls.length]).toEqual(["unavailable", 1]);
});
