import { AsyncLocalStorage } from "node:async_hooks";
import { currentCall, describeAgent, message, reply, withCall, wrap } from "@shalejs/core";
import { setTraceCarrier } from "@shalejs/core/toolkit";
import { middlewareContract, scriptedAgent } from "@shalejs/testing";
import { afterEach, describe, expect, it, vi } from "vitest";
import { advance, follow, useFakeClock } from "../fixtures/fake-clock.ts";
import { timeout } from "../timeout.ts";
import { batch } from "./batch.ts";

describe.each([{ maxWaitMs: 1 }, { maxSize: 1 }])("the contract, with %o", (options) => {
  for (const { name, run } of middlewareContract(() => batch(options))) it(name, run);
});

const shout = (inputs) => inputs.map(({ content }) => reply(content.toUpperCase()));
const slowly = (inputs) => new Promise((resolve) => setTimeout(resolve, 50, shout(inputs)));

function setUp(answer = shout, layer = batch({ maxSize: 3 })) {
  const leaf = { name: "leaf", process: vi.fn(), processBatch: vi.fn(answer), close: vi.fn() };
  const agent = wrap(leaf, layer);
  const start = (content, options) => follow(agent.process(message(content), options));
  const batches = () =>
    leaf.processBatch.mock.calls.map(([inputs]) => inputs.map(({ content }) => content).join(""));
  return { leaf, agent, start, batches };
}

describe("on a fake clock", () => {
  useFakeClock();

  it("sends a full batch at once, and the rest when the oldest has waited", async () => {
    const { agent, start, batches } = setUp();
    const events = [];
    const calls = [..."abcd"].map((name) =>
      start(name, { onEvent: (event) => events.push(event) }),
    );
    await advance(99);
    calls.push(start("e"));
    expect([batches(), describeAgent(agent).state]).toEqual([["abc"], { waiting: 2, running: 0 }]);
    await advance(1);
    expect([batches(), vi.getTimerCount()]).toEqual([["abc", "de"], 0]);
    expect(calls.map(({ content }) => content).join("")).toBe("ABCDE");
    expect(events.slice(2)).toEqual([
      { type: "batch.flushed", agent: "leaf", attributes: { size: 3, reason: "size" } },
      { type: "batch.flushed", agent: "leaf", attributes: { size: 2, reason: "wait" } },
    ]);
  });

  it("keeps each wrapped agent apart", async () => {
    const layer = batch();
    const [one, two] = [setUp(shout, layer), setUp(shout, layer)];
    one.start("a");
    two.start("b");
    await advance(100);
    expect([one.batches(), two.batches()]).toEqual([["a"], ["b"]]);
  });

  it("drops a call that ends before the flush, and the timer with the last one", async () => {
    const { start, batches } = setUp();
    const alone = start("a", { timeoutMs: 10 });
    await advance(10);
    expect([alone.error.code, vi.getTimerCount()]).toEqual(["timeout", 0]);
    start("b", { timeoutMs: 10 });
    start("c");
    await advance(100);
    expect(batches()).toEqual(["c"]);
  });

  it("gives each item its own call, and lets one leave while the others finish", async () => {
    const { leaf, start } = setUp(slowly);
    const controller = new AbortController();
    const outcomes = [
      start("a", { userId: "u1", signal: controller.signal }),
      start("b", { userId: "u2", timeoutMs: 200 }),
      start("c", { userId: "u3", timeoutMs: 300 }),
    ];
    controller.abort();
    await advance();
    expect(outcomes[0].error.code).toBe("cancelled");
    const [, calls] = leaf.processBatch.mock.calls[0];
    expect(calls.map((call) => [call.userId, call.remainingMs(), call.cancelled])).toEqual([
      ["u1", Infinity, true],
      ["u2", 200, false],
      ["u3", 300, false],
    ]);
    await advance(50);
    expect(outcomes.map(({ content }) => content)).toEqual([undefined, "B", "C"]);
  });

  const down = new Error("Down.");
  const invalid = (text) => ({
    code: "invalid_output",
    retryable: false,
    message: expect.stringMatching(text),
  });
  const throwDown = () => {
    throw down;
  };

  it.each([
    ["throws at once", throwDown, down],
    ["rejects", () => Promise.reject(down), down],
    ["returns too few", () => [reply("x")], invalid(/an array of 1 .* a batch of 3/)],
    ["returns too many", (inputs) => [...inputs, reply("x")], invalid(/an array of 4/)],
    ["returns nothing", () => undefined, invalid(/Agent "leaf" returned no array/)],
  ])("fails every caller when the agent %s, and goes on", async (_how, answer, error) => {
    const { leaf, start } = setUp();
    leaf.processBatch.mockImplementationOnce(answer);
    const outcomes = [..."abcd"].map((name) => start(name));
    await advance(100);
    expect(outcomes).toMatchObject([{ error }, { error }, { error }, { content: "D" }]);
  });

  it("keeps an item's error or bad reply with that item, and freezes the good reply", async () => {
    const { agent, start } = setUp(() => [down, "bare", { role: "agent", content: "ok" }]);
    const [failed, bare] = [start("a"), start("b")];
    const output = await agent.process(message("c"));
    await advance();
    expect(failed.error).toBe(down);
    expect(bare.error).toMatchObject(invalid(/not a message/));
    expect([output.content, Object.isFrozen(output)]).toEqual(["ok", true]);
  });

  it("flushes on close, and closes the agent only once the batch is answered", async () => {
    const { leaf, agent, start, batches } = setUp(slowly);
    const outcome = start("a");
    const closing = agent.close();
    await advance(49);
    expect([batches(), leaf.close.mock.calls.length]).toEqual([["a"], 0]);
    await advance(1);
    await closing;
    expect([outcome.content, leaf.close.mock.calls.length, vi.getTimerCount()]).toEqual([
      "A",
      1,
      0,
    ]);
  });

  it("opens no scope where there was none", async () => {
    const { start } = setUp((inputs) => inputs.map(() => reply(currentCall() ?? "none")));
    const outcome = start("a");
    await advance(100);
    expect(outcome.content).toBe("none");
  });
});

describe.each([
  ["by size", { maxSize: 3 }],
  ["by its timer", { maxWaitMs: 1 }],
])("a batch that is sent %s", (_how, options) => {
  afterEach(() => setTraceCarrier(undefined));

  it.each([true, false])("runs in no caller's scope or trace (links: %s)", async (links) => {
    const active = new AsyncLocalStorage();
    const link = vi.fn((_name, _traces, work) => active.run({ traceparent: "batch" }, work));
    setTraceCarrier({
      current: () => active.getStore(),
      run: (trace, work) => active.run(trace, work),
      link: links ? link : undefined,
    });
    const look = (_inputs, calls) =>
      calls.map(({ trace }) =>
        reply([trace, active.getStore()?.traceparent, currentCall()?.userId]),
      );
    const { agent } = setUp(look, batch(options));
    const traces = [..."abc"].map((traceparent) => ({ traceparent }));

    const outputs = await Promise.all(
      traces.map((trace) =>
        active.run(trace, () => withCall({ userId: "u" }, () => agent.process(message("hi")))),
      ),
    );
    expect(outputs.map(({ content }) => content)).toEqual(
      traces.map((trace) => [trace, links ? "batch" : undefined, undefined]),
    );
    expect(link.mock.calls).toEqual(links ? [["batch leaf", traces, expect.any(Function)]] : []);
  });
});

it("says at wrap time that it must be innermost, or that the agent cannot batch", () => {
  const { leaf } = setUp();
  expect(() => wrap(leaf, batch(), timeout())).toThrow(/innermost layer, but timeout is between/);
  expect(() => wrap(scriptedAgent(), batch())).toThrow(/"scripted" to have a processBatch/);
  expect(describeAgent(wrap(leaf, timeout(), batch())).children).toMatchObject([
    { kind: "batch", children: [{ name: "leaf", kind: "agent" }] },
  ]);
});

it.each([{ maxSize: 0 }, { maxWaitMs: Infinity }])("refuses the options %o", (options) => {
  expect(() => batch(options)).toThrow(/^batch: max\w+ must be/);
});
