import { defineAgent, describeAgent, message, reply, wrap } from "@shalejs/core";
import { middlewareContract } from "@shalejs/testing";
import { afterEach, describe, expect, it, vi } from "vitest";
import { advance, follow, useFakeClock } from "../fixtures/fake-clock.ts";
import { slowIdempotencyBackend } from "../fixtures/reply-backends.ts";
import { behind } from "../fixtures/shared-load.ts";
import { idempotent } from "./idempotent.ts";

const key = { idempotencyKey: "k" };
const madeUp = { ...key, idempotencyKeySupplied: false };
const down = new Error("Down.");

describe.each([
  ["in memory", () => undefined],
  ["on a backend that answers later", slowIdempotencyBackend],
])("%s", (_name, backend) => {
  describe("the contract", () => {
    for (const { name, run } of middlewareContract(() => idempotent({ backend: backend() })))
      it(name, run);
  });

  const setUp = (options) => behind(idempotent({ ttlMs: 1000, backend: backend(), ...options }));

  describe("on a fake clock", () => {
    useFakeClock();
    afterEach(() => expect(vi.getTimerCount()).toBe(0));

    it.each([
      ["the caller's key", key],
      ["a key that Shale made", madeUp],
    ])("joins and then replays a repeat of %s, until its time is up", async (_what, call) => {
      const { agent, start, ask, heard } = setUp();
      const [first, second] = [await start("pay", call), await start("pay", call)];
      first.reached.reply("one");
      await advance(999);
      expect([second.content, (await ask("pay", "two", call)).content]).toEqual(["one", "one"]);
      await advance(1);
      expect((await ask("pay", "two", call)).content).toBe("two");
      expect(heard()).toEqual(["idempotent.joined", "idempotent.replayed"]);
      expect(describeAgent(agent).state).toMatchObject({ joined: 1, replayed: 1, inFlight: 0 });
    });

    it("knows a repeat whatever its timestamp, trace and session", async () => {
      const { ask } = setUp();
      await ask({ a: 1, b: 2 }, "one", key);
      const init = { timestamp: new Date(0), metadata: { trace_context: { traceparent: "t" } } };
      const again = await ask(message({ b: 2, a: 1 }, init), "two", { ...key, sessionId: "new" });
      expect(again.content).toBe("one");
    });

    it("keeps users, keys, agents and calls without a key apart", async () => {
      const layer = idempotent({ backend: backend() });
      const { ask } = behind(layer);
      const calls = [key, { ...key, userId: "u" }, { idempotencyKey: "other" }, {}, {}];
      for (const [index, call] of calls.entries()) {
        expect((await ask("pay", index, call)).content).toBe(index);
      }
      const other = wrap(
        defineAgent("other", () => reply("own")),
        layer,
      );
      expect((await other.process(message("pay"), key)).content).toBe("own");
    });

    it("refuses a caller's key with another message, while running and afterwards", async () => {
      const { leaf, start, heard } = setUp();
      const first = await start("pay 1", key);
      expect((await start("pay 2", key)).error.code).toBe("conflict");
      first.reached.reply("paid");
      await advance();
      const changed = message("pay 1", { metadata: { to: "b" } });
      const [wrong, right] = await Promise.all([start(changed, key), start("pay 1", key)]);
      expect([wrong.error.code, right.content]).toEqual(["conflict", "paid"]);
      expect(heard()).toContain("idempotent.rejected conflict");
      expect(leaf.calls).toHaveLength(1);
    });

    it("takes another message under a key that Shale made as a new request", async () => {
      const { ask } = setUp();
      await ask("a", "one", madeUp);
      expect((await ask("b", "two", madeUp)).content).toBe("two");
      expect((await ask("a", "three", madeUp)).content).toBe("one");
    });

    it("frees the key after a failure, for any message", async () => {
      const { ask } = setUp();
      await ask("pay 1", down, key);
      expect((await ask("pay 2", "paid", key)).content).toBe("paid");
    });

    describe("when the caller is lost and comes back", () => {
      it("has cancelled the first run, and runs again at once", async () => {
        const { agent, leaf } = setUp();
        const controller = new AbortController();
        follow(agent.process(message("pay"), { ...key, signal: controller.signal }));
        const first = await leaf.next();
        controller.abort();
        const again = agent.process(message("pay"), key);
        (await leaf.next()).reply("second");
        expect([first.call.cancelled, (await again).content]).toEqual([true, "second"]);
      });

      it("joins the first run within graceMs", async () => {
        const { start } = setUp({ graceMs: 100 });
        const lost = await start("pay", key);
        await lost.leave();
        expect(lost.error.code).toBe("cancelled");
        await advance(99);
        const back = await start("pay", key);
        await advance(500);
        lost.reached.reply("paid");
        await advance();
        expect([back.reached, back.content]).toEqual([undefined, "paid"]);
      });

      it("replays a run that finished within graceMs", async () => {
        const { start } = setUp({ graceMs: 100 });
        const lost = await start("pay", key);
        await lost.leave();
        lost.reached.reply("paid");
        await advance();
        expect((await start("pay", key)).content).toBe("paid");
      });

      it("cancels the run when graceMs is up, or the agent is closed", async () => {
        const { agent, start } = setUp({ graceMs: 100 });
        const lost = await start("pay", key);
        await lost.leave();
        await advance(100);
        expect(lost.reached.call.cancelReason).toBe(lost.error);
        const again = await start("pay", key);
        await again.leave();
        await agent.close();
        expect(again.reached.call.cancelled).toBe(true);
      });
    });

    it.each([
      ["invalid_input", { to: new URL("a:b") }, "message.content.to"],
      ["too_large", "x".repeat(2000), "maxBytes"],
    ])("fails with %s if it cannot honour the caller's key", async (code, content, cause) => {
      const { ask, heard } = setUp({ maxBytes: 1000 });
      const { error } = await ask(content, "paid", key);
      expect(error).toMatchObject({ code, message: expect.stringContaining(cause) });
      expect((await ask(content, "paid")).content).toBe("paid");
      expect(heard()).toEqual([`idempotent.rejected ${code}`, `idempotent.bypassed ${code}`]);
    });

    it.each([
      ["unsupported", new URL("a:b")],
      ["too_large", "x".repeat(2000)],
    ])("does not run again for want of a reply that was %s", async (reason, content) => {
      const { leaf, ask, heard } = setUp({ maxBytes: 1000 });
      expect((await ask("pay", content, key)).content).toBe(content);
      const { error } = await ask("pay", "twice", key);
      expect(error).toMatchObject({ retryable: false, message: expect.stringMatching("already") });
      expect(heard()[0]).toBe(`idempotent.not_stored ${reason}`);
      expect(leaf.calls).toHaveLength(1);
    });

    it("refuses a new request past maxInFlight, but lets a repeat join", async () => {
      const { start } = setUp({ maxInFlight: 1 });
      await start("pay", key);
      expect((await start("other")).error).toMatchObject({ code: "overloaded", local: true });
      expect((await start("pay", key)).settled).toBe(false);
    });
  });
});

describe("in this process", () => {
  useFakeClock();

  it("bounds its records, but evicts no request that is running", async () => {
    const { agent, start, ask } = behind(idempotent({ maxEntries: 2 }));
    await start("slow", key);
    for (const idempotencyKey of "abc") await ask("pay", "one", { idempotencyKey });
    expect(describeAgent(agent).state).toMatchObject({ entries: 2, inFlight: 1 });
    expect((await ask("pay", "two", { idempotencyKey: "a" })).content).toBe("two");
    expect((await start("changed", key)).error.code).toBe("conflict");
  });

  it.each([{ ttlMs: -1 }, { graceMs: Infinity }, { backend: {} }])("refuses %j", (options) =>
    expect(() => idempotent(options)).toThrow(Object.keys(options)[0]),
  );
});

describe("a shared backend", () => {
  useFakeClock();
  const twoProcesses = (backend) => [1, 2].map(() => behind(idempotent({ backend })));

  it("makes one process wait for the other's reply", async () => {
    const [a, b] = twoProcesses(slowIdempotencyBackend());
    const [first, second] = [await a.start("pay", key), await b.start("pay", key)];
    await advance(500);
    first.reached.reply("paid");
    await advance(50);
    expect([second.content, b.leaf.calls.length]).toEqual(["paid", 0]);
  });

  it("lets one process take over when the other fails", async () => {
    const [a, b] = twoProcesses(slowIdempotencyBackend());
    const [first, second] = [await a.start("pay", key), await b.start("pay", key)];
    first.reached.fail(down);
    await advance(50);
    b.leaf.calls[0].reply("paid");
    expect((await second.pending).content).toBe("paid");
  });

  it("gets back a lease that came after the caller had left", async () => {
    const later = (result) => new Promise((resolve) => setTimeout(resolve, 10, result));
    const [a, b] = twoProcesses(slowIdempotencyBackend(later));
    await (await a.start("pay", key)).leave();
    await advance(10);
    await b.start("pay", key);
    await advance(10);
    expect([a.leaf.calls.length, b.leaf.calls.length]).toEqual([0, 1]);
  });

  it("stops the request if it cannot give a claim", async () => {
    const backend = { recordsOf: () => ({ claim: () => Promise.reject(down) }) };
    const { reached, error } = await behind(idempotent({ backend })).start("pay", key);
    expect(reached).toBeUndefined();
    expect(error).toMatchObject({ code: "unavailable", local: true, cause: down });
  });

  it("hides no outcome by failing to record it", async () => {
    const fail = () => Promise.reject(new Error("The backend is gone."));
    const claim = () => ({ state: "claimed", complete: fail, release: fail });
    const { ask, heard } = behind(idempotent({ backend: { recordsOf: () => ({ claim }) } }));
    expect((await ask("pay", "paid", key)).content).toBe("paid");
    expect((await ask("pay", down, key)).error).toBe(down);
    expect(heard()).toEqual([
      "idempotent.backend_failed complete",
      "idempotent.backend_failed release",
    ]);
  });
});
