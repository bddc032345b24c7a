import { AgentError, describeAgent, message, stream, wrap } from "@shalejs/core";
import { middlewareContract, scriptedAgent } from "@shalejs/testing";
import { describe, expect, it, vi } from "vitest";
import { advance, follow, useFakeClock } from "../fixtures/fake-clock.ts";
import { circuitBreaker, timeout } from "../index.ts";
import { MemoryCircuit } from "./memory-circuit.ts";

const hi = message("hi");
const down = new Error("Down.");

/** A backend that answers later, as one in another process would. */
const slowBackend = {
  circuit(_agent, policy) {
    const circuit = new MemoryCircuit(policy);
    return {
      get state() {
        return circuit.state;
      },
      async admit() {
        const permit = circuit.admit();
        return typeof permit === "number"
          ? permit
          : { ...permit, record: async (outcome) => permit.record(outcome) };
      },
      open: async () => circuit.open(),
      reset: async () => circuit.reset(),
    };
  },
};

describe.each([
  ["in memory", undefined],
  ["on a backend that answers later", slowBackend],
])("%s", (_name, backend) => {
  describe("the contract", () => {
    for (const { name, run } of middlewareContract(() => circuitBreaker({ backend })))
      it(name, run);
  });

  function setUp(options, around = (breaker) => [breaker]) {
    const leaf = scriptedAgent();
    const breaker = circuitBreaker({ failureThreshold: 2, recoveryMs: 1000, backend, ...options });
    const agent = wrap(leaf, ...around(breaker));
    const start = async (callOptions) => {
      const before = leaf.calls.length;
      const outcome = follow(agent.process(hi, callOptions));
      await advance();
      return Object.assign(outcome, { admitted: leaf.calls[before] });
    };
    const answer = async (...results) => {
      for (const result of results) {
        const { admitted } = await start();
        result instanceof Error ? admitted.fail(result) : admitted.reply(result);
        await advance();
      }
    };
    return { leaf, breaker, agent, start, answer };
  }

  describe("states", () => {
    useFakeClock();

    it("opens on failures in a row, probes after the recovery time, and closes", async () => {
      const changes = [];
      const { agent, start, answer } = setUp({
        onStateChange: ({ from, to }) => changes.push(`${from}>${to}`),
      });
      await answer(down, "ok", down);
      expect(changes).toEqual([]);
      await answer(down);
      await advance(400);
      expect(await start()).toMatchObject({
        admitted: undefined,
        error: { code: "circuit_open", retryAfterMs: 600 },
      });
      expect(vi.getTimerCount()).toBe(0);

      await advance(600);
      expect(describeAgent(agent).state).toEqual({ state: "half_open" });
      await answer("ok", down);
      await advance(1000);
      await answer("ok", "ok");
      expect(changes).toEqual([
        "closed>open",
        "open>half_open",
        "half_open>open",
        "open>half_open",
        "half_open>closed",
      ]);
    });

    it("reports changes and refusals as call events", async () => {
      const types = [];
      const options = { onEvent: ({ type }) => types.push(type) };
      const { start } = setUp({ failureThreshold: 1, successThreshold: 1 });
      (await start(options)).admitted.fail(down);
      await advance();
      await start(options);
      await advance(1000);
      (await start(options)).admitted.reply("ok");
      await advance();
      expect(types).toEqual([
        "breaker.opened",
        "breaker.rejected",
        "breaker.half_opened",
        "breaker.closed",
      ]);
    });

    it("opens on the failure rate of recent calls", async () => {
      const { breaker, answer } = setUp({
        failureThreshold: undefined,
        failureRate: 0.5,
        minCalls: 4,
        windowMs: 1000,
      });
      await answer(down, down, down);
      await advance(1000);
      await answer("ok", "ok", "ok", down, down);
      expect(breaker.state()).toBe("closed");
      await answer(down);
      expect(breaker.state()).toBe("open");
    });

    it("lets exactly the allowed probes through, and ignores a result from before it opened", async () => {
      const { breaker, start, answer } = setUp({ halfOpenCalls: 3, successThreshold: 1 });
      const early = await start();
      await answer(down, down);
      await advance(1000);
      const calls = await Promise.all(Array.from({ length: 100 }, () => start()));
      expect(calls.filter(({ error }) => error?.code === "circuit_open")).toHaveLength(97);
      early.admitted.reply("late");
      await advance();
      expect(breaker.state()).toBe("half_open");
    });

    it.each([
      [
        "fails in a way that does not count",
        async ({ start }) => (await start()).admitted.fail(new AgentError("invalid_input", "Bad.")),
      ],
      [
        "runs out of its caller's time",
        ({ start }) => start({ timeoutMs: 1 }).then(() => advance(1)),
      ],
      ["hangs", ({ start }) => start().then(() => advance(1000))],
      [
        "is a stream that its reader leaves",
        async ({ agent }) => {
          const reader = stream(agent, hi)[Symbol.asyncIterator]();
          reader.next();
          await advance();
          await reader.return();
        },
      ],
    ])("admits the next probe after one that %s", async (_how, probe) => {
      const parts = setUp();
      await parts.answer(down, down);
      await advance(1000);
      await probe(parts);
      await advance();
      expect(parts.leaf.calls).toHaveLength(3);
      expect((await parts.start()).admitted).toBeDefined();
    });

    it("stays open by hand until it is reset, for one agent or all", async () => {
      const { breaker, start } = setUp();
      const other = wrap(scriptedAgent({ name: "other" }), breaker);
      await breaker.open("scripted");
      await advance(60_000);
      expect((await start()).error.message).toMatch(/until it is reset/);
      expect([breaker.state(), breaker.state(other.name)]).toEqual(["open", "closed"]);
      await breaker.reset();
      expect((await start()).admitted).toBeDefined();
      expect(() => breaker.state("typo")).toThrow('no agent named "typo"');
    });
  });

  describe("what counts", () => {
    useFakeClock();

    it("not one caller's short deadlines, bad input or local throttling", async () => {
      const { breaker, start, answer } = setUp({}, (layer) => [timeout({ ms: 500 }), layer]);
      for (let round = 0; round < 20; round++) {
        await start({ timeoutMs: 1 });
        await advance(1);
        await answer(
          new AgentError("invalid_input", "Bad."),
          new AgentError("rate_limited", "Wait.", { local: true }),
        );
      }
      expect(breaker.state()).toBe("closed");
    });

    it("throttling by the far side", async () => {
      const { breaker, answer } = setUp();
      await answer(
        Object.assign(new Error("429"), { status: 429 }),
        new AgentError("overloaded", "Full."),
      );
      expect(breaker.state()).toBe("open");
    });

    it.each([
      ["outside", (layer) => [timeout({ ms: 50 }), layer]],
      ["inside", (layer) => [layer, timeout({ ms: 50 })]],
    ])("a timeout layer %s", async (_where, around) => {
      const { breaker, start } = setUp({}, around);
      await start();
      await start();
      await advance(50);
      expect(breaker.state()).toBe("open");
    });

    it("a stream that fails, before or after its first chunk", async () => {
      const { breaker, start } = setUp();
      (await start({ onChunk() {} })).admitted.fail(down);
      const { admitted } = await start({ onChunk() {} });
      await admitted.emit("a");
      admitted.fail(down);
      await advance();
      expect(breaker.state()).toBe("open");
    });
  });
});

it.each([{ failureThreshold: 0 }, { failureRate: 50 }, { recoveryMs: Number.NaN }, { resetMs: 5 }])(
  "refuses %o",
  (options) => {
    expect(() => circuitBreaker(options)).toThrow(/^circuitBreaker/);
  },
);
