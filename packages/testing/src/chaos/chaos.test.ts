import { defineAgent, describeAgent, message, reply, wrap } from "@shalejs/core";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { chaos, middlewareContract, scriptedAgent } from "../index.ts";

const hi = message("hi");
const answering = (name = "ok") => defineAgent(name, () => reply("ok"));

function outcomes(agent, calls = 100, options = {}) {
  const one = () =>
    agent.process(hi, options).then(
      () => "ok",
      ({ code }) => code,
    );
  return Promise.all(Array.from({ length: calls }, one));
}

describe("the contract, with latency only", () => {
  for (const { name, run } of middlewareContract(() => chaos({ latencyMs: 1 }))) it(name, run);
});

describe("chaos", () => {
  beforeEach(() => vi.useFakeTimers());
  afterEach(() => vi.useRealTimers());

  it("repeats its faults for a seed, and differs by seed and by agent", async () => {
    const run = (seed, name) => outcomes(wrap(answering(name), chaos({ seed, errorRate: 0.5 })));
    expect(await run(7)).toEqual(await run(7));
    expect(await run(7)).not.toEqual(await run(8));
    expect(await run(7)).not.toEqual(await run(7, "other"));
    const shared = chaos({ errorRate: 0.5 });
    expect(await outcomes(shared(answering()))).not.toEqual(await outcomes(shared(answering())));
  });

  it("injects each fault at its rate, and counts it", async () => {
    const rates = { errorRate: 0.1, hangRate: 0.2, cutRate: 0.3, latencyRate: 0.5 };
    const agent = wrap(answering(), chaos({ ...rates, latencyMs: 5 }));
    const pending = outcomes(agent, 2000, { timeoutMs: 100 });
    await vi.runAllTimersAsync();
    const codes = await pending;
    const { state } = describeAgent(agent);
    for (const fault of ["error", "hang", "cut", "latency"]) {
      expect(state[fault] / state.calls).toBeCloseTo(rates[`${fault}Rate`], 1);
    }
    expect(codes.filter((code) => code === "timeout")).toHaveLength(state.hang);
    expect(codes.filter((code) => code === "unavailable")).toHaveLength(state.error + state.cut);
  });

  it("throws the error it is given, without reaching the agent, and reports that", async () => {
    const leaf = scriptedAgent({ name: "leaf" });
    const own = new Error("429");
    const events = [];
    const agent = wrap(leaf, chaos({ errorRate: 1, error: () => own }));
    await expect(agent.process(hi, { onEvent: (event) => events.push(event) })).rejects.toBe(own);
    expect(leaf.calls).toHaveLength(0);
    expect(events).toEqual([
      { type: "chaos.injected", agent: "leaf", attributes: { fault: "error" } },
    ]);
  });

  it("spreads latency over its range", async () => {
    const leaf = scriptedAgent();
    void outcomes(wrap(leaf, chaos({ latencyMs: [100, 200] })));
    await vi.advanceTimersByTimeAsync(99);
    expect(leaf.calls).toHaveLength(0);
    await vi.advanceTimersByTimeAsync(51);
    expect(leaf.calls.length / 100).toBeCloseTo(0.5, 0.5);
    await vi.advanceTimersByTimeAsync(50);
    expect(leaf.calls).toHaveLength(100);
  });

  it("cuts a stream after some chunks, and cancels the agent", async () => {
    const leaf = scriptedAgent();
    const chunks = [];
    const onChunk = ({ content }) => void chunks.push(content);
    const pending = outcomes(wrap(leaf, chaos({ cutRate: 1, cutAfterChunks: 2 })), 1, { onChunk });
    const { emit, call } = await leaf.next();
    await emit("a");
    await emit("b");
    await expect(emit("c")).rejects.toThrow("was cut off");
    expect(await pending).toEqual(["unavailable"]);
    expect(chunks).toEqual(["a", "b"]);
    expect(call.cancelled).toBe(true);
  });

  it.each([
    [{ errorRate: 20 }, "errorRate must be a number from 0 to 1"],
    [{ errorRate: 0.6, hangRate: 0.6 }, "must add up to 1 or less"],
    [{ latencyMs: [9, 1] }, "a range, [min, max]"],
    [{ seed: NaN }, "seed must be a finite number"],
  ])("refuses %j", (options, problem) => expect(() => chaos(options)).toThrow(problem));
});
