import { AgentError, defineAgent, describeAgent, message, wrap } from "@shalejs/core";
import { middlewareContract, scriptedAgent } from "@shalejs/testing";
import { describe, expect, it, vi } from "vitest";
import { advance, follow, useFakeClock } from "../fixtures/fake-clock.ts";
import { retry, timeout } from "../index.ts";

const hi = message("hi");
const down = new AgentError("unavailable", "Down.");
const throttled = (retryAfter) =>
  Object.assign(new Error("429"), { status: 429, headers: { "retry-after": retryAfter } });

function failing(error = down) {
  const times = [];
  const start = Date.now();
  const agent = defineAgent("failing", () => {
    times.push(Date.now() - start);
    throw error;
  });
  return { agent, times };
}

async function settle(agent, options) {
  const outcome = follow(agent.process(hi, options));
  await vi.runAllTimersAsync();
  return outcome;
}

describe("the contract", () => {
  for (const { name, run } of middlewareContract(() => retry())) it(name, run);
});

describe("attempts", () => {
  useFakeClock();

  it("backs off exponentially, and fails with the agent's own error", async () => {
    const { agent, times } = failing();
    const events = [];
    const layer = retry({ maxAttempts: 5, maxDelayMs: 500, jitter: 0 });
    const { error } = await settle(wrap(agent, layer), { onEvent: (event) => events.push(event) });
    expect(error).toBe(down);
    expect(times).toEqual([0, 100, 300, 700, 1200]);
    expect(events.slice(-2)).toEqual([
      {
        type: "retry.scheduled",
        agent: "failing",
        attributes: { attempt: 4, code: "unavailable", delayMs: 500 },
      },
      {
        type: "retry.gave_up",
        agent: "failing",
        attributes: { attempt: 5, code: "unavailable", reason: "attempts" },
      },
    ]);
  });

  it("spreads 2,000 waits between half the cap and the cap", async () => {
    const { agent, times } = failing();
    await settle(wrap(agent, retry({ maxAttempts: 2000, initialDelayMs: 50, maxDelayMs: 50 })));
    const waits = times.slice(1).map((time, index) => time - times[index]);
    expect(waits).toHaveLength(1999);
    expect(waits.filter((wait) => !(wait >= 25 && wait <= 50))).toEqual([]);
    expect(new Set(waits).size).toBeGreaterThan(10);
  });

  it("gives each attempt its number and its own signal, but the same message and key", async () => {
    const tamper = (input) => Object.assign(input.metadata, { changed: true });
    const leaf = scriptedAgent({ script: [tamper, down, "up"] });
    expect((await settle(wrap(leaf, retry({ retryIf: () => true })))).content).toBe("up");
    expect(leaf.calls.map(({ call, input }) => [call.attempt, input.metadata])).toEqual([
      [1, {}],
      [2, {}],
      [3, {}],
    ]);
    expect(new Set(leaf.calls.map(({ call }) => call.signal)).size).toBe(3);
    expect(new Set(leaf.calls.map(({ call }) => call.idempotencyKey)).size).toBe(1);
  });

  it.each([
    [new AgentError("invalid_input", "Bad.")],
    [new AgentError("circuit_open", "Open.")],
    [new TypeError("x is not a function")],
  ])("leaves %s", async (error) => {
    const { agent, times } = failing(error);
    await settle(wrap(agent, retry()));
    expect(times).toHaveLength(1);
  });

  it("lets retryIf decide", async () => {
    const { agent, times } = failing(new AgentError("conflict", "Stale."));
    await settle(
      wrap(agent, retry({ retryIf: (error, attempt) => error.code === "conflict" && attempt < 2 })),
    );
    expect(times).toHaveLength(2);
  });

  it("waits for an async retryIf, but not past the deadline", async () => {
    const { agent, times } = failing(new AgentError("forbidden", "No."));
    const refused = follow(wrap(agent, retry({ retryIf: async () => false })).process(hi));
    const undecided = wrap(agent, retry({ retryIf: () => new Promise(() => {}) }));
    const late = follow(undecided.process(hi, { timeoutMs: 500 }));
    await advance(500);
    expect([refused.error.code, late.error.code, times.length]).toEqual([
      "forbidden",
      "timeout",
      2,
    ]);
  });

  it.each([
    ["attemptTimeoutMs", [retry({ attemptTimeoutMs: 50, jitter: 0 })]],
    ["a timeout inside", [retry({ jitter: 0 }), timeout({ ms: 50 })]],
  ])("cancels and repeats an attempt that hangs, with %s", async (_name, layers) => {
    const leaf = scriptedAgent();
    const outcome = follow(wrap(leaf, ...layers).process(hi));
    await advance(150);
    expect(leaf.calls.map(({ call }) => call.signal.aborted)).toEqual([true, false]);
    leaf.calls[0].reply("late");
    leaf.calls[1].reply("second");
    await advance();
    expect(outcome.content).toBe("second");
  });

  it("stops waiting when the call is cancelled", async () => {
    const { agent, times } = failing();
    const controller = new AbortController();
    const outcome = follow(wrap(agent, retry()).process(hi, { signal: controller.signal }));
    await advance(10);
    controller.abort();
    await advance();
    expect([outcome.error.code, times.length, vi.getTimerCount()]).toEqual(["cancelled", 1, 0]);
  });

  it("never sleeps past the deadline", async () => {
    const outcome = follow(
      wrap(failing().agent, retry({ jitter: 0 })).process(hi, { timeoutMs: 250 }),
    );
    await advance(100);
    expect(outcome.error).toBe(down);
  });

  it("retries a stream until its first chunk, and drops a failed attempt's late chunks", async () => {
    const leaf = scriptedAgent({ script: [down] });
    const chunks = [];
    const outcome = follow(
      wrap(leaf, retry()).process(hi, { onChunk: (chunk) => void chunks.push(chunk.content) }),
    );
    await advance(100);
    await leaf.calls[0].emit("stale");
    await leaf.calls[1].emit("a");
    leaf.calls[1].fail(down);
    await vi.runAllTimersAsync();
    expect([chunks, outcome.error, leaf.calls.length]).toEqual([["a"], down, 2]);
  });
});

describe("wait hints", () => {
  useFakeClock();

  it.each([
    ["seconds", () => "2", 2000],
    ["a date", () => new Date(5000).toUTCString(), 5000],
    ["junk, by backing off", () => "soon", 100],
  ])("honours %s", async (_name, header, waitMs) => {
    vi.setSystemTime(0);
    const { agent, times } = failing(throttled(header()));
    await settle(wrap(agent, retry({ maxAttempts: 2, jitter: 0 })));
    expect(times).toEqual([0, waitMs]);
  });

  it.each([
    ["the deadline", "2", { timeoutMs: 1000 }],
    ["maxRetryAfterMs", "3600", {}],
  ])("fails at once on a hint past %s", async (_name, header, options) => {
    const error = throttled(header);
    const outcome = follow(wrap(failing(error).agent, retry()).process(hi, options));
    await advance();
    expect(outcome.error).toBe(error);
  });
});

describe("nested layers", () => {
  useFakeClock();

  it.each([[down], ["a thrown string"]])(
    "do not multiply %s, on this call or the next",
    async (error) => {
      const { agent, times } = failing(error);
      const nested = wrap(agent, retry(), retry(), retry());
      await settle(nested);
      await settle(nested);
      expect(times).toHaveLength(6);
    },
  );

  it("do not multiply through a side call whose error is wrapped", async () => {
    const { agent, times } = failing();
    const inner = wrap(agent, retry());
    const middle = defineAgent("middle", (input, call) =>
      inner
        .process(input, call.child())
        .catch((cause) => Promise.reject(new Error("Lookup failed.", { cause }))),
    );
    await settle(wrap(middle, retry()));
    expect(times).toHaveLength(3);
  });

  it("multiply when asked to", async () => {
    const { agent, times } = failing();
    await settle(wrap(agent, retry({ retryNested: true }), retry()));
    expect(times).toHaveLength(9);
  });
});

describe("the budget", () => {
  useFakeClock();

  async function outage(layer, calls, error) {
    const { agent, times } = failing(error);
    const wrapped = wrap(agent, layer);
    for (let index = 0; index < calls; index++) follow(wrapped.process(hi));
    await advance(5000);
    return { wrapped, retries: times.length - calls };
  }

  it("caps retries at a share of calls plus the floor, and refills", async () => {
    const { wrapped, retries } = await outage(retry(), 1000);
    expect(retries).toBe(200);
    expect(describeAgent(wrapped).state).toEqual({ budgetLeft: 0 });
    await advance(10_000);
    expect(describeAgent(wrapped).state).toEqual({ budgetLeft: 100 });
  });

  it("is not met by light traffic", async () => {
    expect((await outage(retry(), 50)).retries).toBe(100);
  });

  it("is not drawn on by invited retries, and can be lifted", async () => {
    expect((await outage(retry(), 500, throttled("1"))).retries).toBe(1000);
    expect((await outage(retry({ budget: false }), 500)).retries).toBe(1000);
  });
});

it.each([
  { maxAttempts: 0 },
  { maxAttempts: 1.5 },
  { initialDelayMs: -1 },
  { initialDelayMs: Infinity },
  { maxDelayMs: Number.NaN },
  { multiplier: 0.5 },
  { budget: { ratio: -1 } },
  { attempts: 3 },
])("refuses %o", (options) => {
  expect(() => retry(options)).toThrow(/^retry/);
});
