import { getEventListeners } from "node:events";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { echo, hanging, turn } from "../fixtures/agents.ts";
import { AgentError, defineAgent, message, reply, sleep, toCall } from "../index.ts";

const hi = message("hi");

describe("on a fake clock", () => {
  beforeEach(() => vi.useFakeTimers());
  afterEach(() => vi.useRealTimers());

  it("rejects at the deadline even if the agent ignores it", async () => {
    const { agent, calls } = hanging();
    const outcome = agent.process(hi, { timeoutMs: 50 }).catch((error) => error);
    const { signal } = calls[0];
    await vi.advanceTimersByTimeAsync(49);
    expect([calls[0].cancelled, calls[0].remainingMs()]).toEqual([false, 1]);
    await vi.advanceTimersByTimeAsync(1);
    expect(await outcome).toMatchObject({ code: "timeout", local: true });
    expect(signal.reason).toBe(await outcome);
  });

  it("leaves a call that ended in time uncancelled, and no timer", async () => {
    let seen;
    const agent = defineAgent("quick", async (_input, call) => {
      seen = { call, signal: call.signal };
      return echo.process(hi, call.with({ timeoutMs: 10 }));
    });
    await agent.process(hi, { timeoutMs: 50 });
    expect(vi.getTimerCount()).toBe(0);
    await vi.advanceTimersByTimeAsync(100);
    expect([seen.call.cancelled, seen.signal.aborted]).toEqual([false, false]);
  });

  it("narrows a deadline, and never widens it", () => {
    const call = toCall({ timeoutMs: 100 });
    expect(call.with({ timeoutMs: 30 }).remainingMs()).toBe(30);
    expect(call.child({ timeoutMs: 500 }).remainingMs()).toBe(100);
    expect(toCall().remainingMs()).toBe(Infinity);
  });

  it("keeps one deadline over several uses of a narrowed call", async () => {
    const call = toCall().with({ timeoutMs: 100 });
    await echo.process(hi, call);
    const { signal } = call;
    await vi.advanceTimersByTimeAsync(100);
    expect(signal.aborted).toBe(true);
    await expect(echo.process(hi, call)).rejects.toMatchObject({ code: "timeout" });
  });

  it("holds background work to its limits after the call that started it has ended", async () => {
    let background;
    const agent = defineAgent("starter", (_input, call) => {
      background = hanging()
        .agent.process(hi, call.child())
        .catch((error) => error.code);
      return reply("started");
    });
    await agent.process(hi, { timeoutMs: 50 });
    await vi.advanceTimersByTimeAsync(50);
    expect(await background).toBe("timeout");
  });

  it("waits out a timeout too long for setTimeout", async () => {
    const { agent, calls } = hanging();
    const outcome = agent.process(hi, { timeoutMs: 2 ** 31 + 10 }).catch((error) => error.code);
    await vi.advanceTimersByTimeAsync(2 ** 31);
    expect(calls[0].cancelled).toBe(false);
    await vi.advanceTimersByTimeAsync(10);
    expect(await outcome).toBe("timeout");
  });

  it("cuts a sleep short", async () => {
    const controller = new AbortController();
    const slept = sleep(1000, toCall({ signal: controller.signal }));
    controller.abort();
    await expect(slept).rejects.toMatchObject({ code: "cancelled" });
    expect(vi.getTimerCount()).toBe(0);
  });
});

it("never starts an agent for a call that is already over", async () => {
  const { agent, calls } = hanging();
  await expect(agent.process(hi, { signal: AbortSignal.abort("why") })).rejects.toMatchObject({
    code: "cancelled",
    cause: "why",
  });
  await expect(agent.process(hi, { timeoutMs: 0 })).rejects.toMatchObject({ code: "timeout" });
  expect(calls).toEqual([]);
});

it("reads a signal's own timeout as a timeout", async () => {
  const outcome = hanging().agent.process(hi, { signal: AbortSignal.timeout(1) });
  await expect(outcome).rejects.toMatchObject({ code: "timeout" });
});

it.each([
  { timeoutMs: Number.NaN },
  { timeoutMs: "5" },
  { signal: {} },
  { sessionId: 7 },
  { idempotencyKey: "" },
])("refuses %o", async (options) => {
  await expect(echo.process(hi, options)).rejects.toThrow(Object.keys(options)[0]);
});

it("cancels a fork and its children, but not its parent", async () => {
  const parent = toCall({ timeoutMs: 60_000 });
  const reason = new AgentError("cancelled", "enough");
  const outcome = parent.fork({}, (fork) => {
    const pending = hanging().agent.process(hi, fork.child({ timeoutMs: 30_000 }));
    fork.cancel(reason);
    return pending;
  });
  await expect(outcome).rejects.toBe(reason);
  expect(parent.cancelled).toBe(false);
});

it("tells each listener once, also a late one, and none that has left", () => {
  const controller = new AbortController();
  const call = toCall({ signal: controller.signal });
  const printed = vi.spyOn(console, "error").mockImplementation(() => {});
  const heard = [];
  call.onCancel(() => {
    throw new Error("a faulty listener");
  });
  call.onCancel(() => heard.push("left"))();
  call.onCancel(() => heard.push("early"));
  controller.abort();
  call.onCancel(() => heard.push("late"));
  expect(heard).toEqual(["early", "late"]);
  expect(printed).toHaveBeenCalledOnce();
  printed.mockRestore();
});

it("lets a loop that never yields notice its deadline", async () => {
  const agent = defineAgent("busy", (_input, call) => {
    for (;;) call.throwIfCancelled();
  });
  await expect(agent.process(hi, { timeoutMs: 5 })).rejects.toMatchObject({ code: "timeout" });
});

it("puts one listener on a shared signal, and leaves none", async () => {
  const { signal } = new AbortController();
  const agent = defineAgent("reader", async (_input, call) => {
    call.onCancel(() => {});
    await turn();
    return reply(call.signal.aborted);
  });
  const calls = Array.from({ length: 100 }, () => agent.process(hi, { signal }));
  expect(getEventListeners(signal, "abort")).toHaveLength(1);
  await Promise.all(calls);
  await agent.process(hi, toCall().with({ signal }));
  expect(toCall({ signal }).signal.aborted).toBe(false);
  expect(getEventListeners(signal, "abort")).toHaveLength(0);
});
