import { getEventListeners } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { defineAgent, message, reply, sleep, stream, wrap } from "@shalejs/core";
import { middlewareContract, scriptedAgent } from "@shalejs/testing";
import { describe, expect, it, vi } from "vitest";
import { advance, follow, useFakeClock } from "./fixtures/fake-clock.ts";
import { retry, timeout } from "./index.ts";

const hi = message("hi");

describe.each([{}, { firstChunkMs: 20_000, idleMs: 20_000 }])(
  "the contract, with %o",
  (options) => {
    for (const { name, run } of middlewareContract(() => timeout(options))) it(name, run);
  },
);

describe("on a fake clock", () => {
  useFakeClock();

  it("cancels only the slow one of concurrent calls", async () => {
    const leaf = scriptedAgent();
    const agent = wrap(leaf, timeout({ ms: 50 }));
    const [slow, quick] = [follow(agent.process(hi)), follow(agent.process(hi))];
    const signals = leaf.calls.map(({ call }) => call.signal);
    leaf.calls[1].reply("in time");
    await advance(50);
    follow(agent.process(hi));

    expect(slow.error).toMatchObject({
      code: "timeout",
      message: 'Agent "scripted" did not finish within 50 ms (timeout ms).',
      details: { limit: "total" },
    });
    expect(quick.content).toBe("in time");
    expect([...signals, leaf.calls[2].call.signal].map((signal) => signal.aborted)).toEqual([
      true,
      false,
      false,
    ]);
  });

  const limits = timeout({ ms: 1000, firstChunkMs: 100, idleMs: 50 });
  const drip = (chunks, beat) =>
    defineAgent("drip", async (_input, call) => {
      for (let sent = 0; ; sent++) {
        if (sent < chunks) await call.emit(sent);
        else if (beat) call.progress({ type: "heartbeat" });
        await sleep(40, call);
      }
    });

  describe.each([
    ["with a listener", { onChunk() {} }],
    ["without one", {}],
  ])("%s", (_name, options) => {
    it.each([
      ["firstChunk", drip(0, true), 100],
      ["idle", drip(3, true), 130],
      ["total", drip(Infinity), 1000],
    ])("names the %s limit", async (limit, leaf, atMs) => {
      const outcome = follow(wrap(leaf, limits).process(hi, options));
      await advance(atMs - 1);
      expect(outcome.settled).toBe(false);
      await advance(1);
      expect(outcome.error).toMatchObject({ code: "timeout", details: { limit } });
      expect(vi.getTimerCount()).toBe(0);
    });
  });

  it("does not count the time that a slow reader takes", async () => {
    const outcome = follow(
      wrap(drip(2), timeout({ idleMs: 50 })).process(hi, {
        onChunk: () => new Promise((done) => setTimeout(done, 500)),
      }),
    );
    await advance(500 + 40 + 500 + 49);
    expect(outcome.settled).toBe(false);
    await advance(1);
    expect(outcome.error.details.limit).toBe("idle");
  });

  it("does not make a call a stream by watching it", async () => {
    const leaf = scriptedAgent();
    follow(wrap(leaf, limits).process(hi));
    expect([leaf.calls[0].call.streaming, leaf.calls[0].call.watches("chunks")]).toEqual([
      false,
      true,
    ]);
  });

  it("holds nothing for a stream that is never read", () => {
    stream(wrap(scriptedAgent(), limits), hi);
    expect(vi.getTimerCount()).toBe(0);
  });

  it.each([2 ** 31, Infinity])("does not fire at once for %d ms", async (ms) => {
    const outcome = follow(wrap(scriptedAgent(), timeout({ ms })).process(hi));
    await advance(60_000);
    expect(outcome.settled).toBe(false);
  });
});

it("stops the work, so that its write never happens", async () => {
  const write = vi.fn();
  let work;
  const writer = defineAgent("writer", (_input, call) => {
    work = delay(1000, undefined, { signal: call.signal }).then(write);
    return work.then(reply);
  });
  await expect(wrap(writer, timeout({ ms: 50 })).process(hi)).rejects.toMatchObject({
    code: "timeout",
  });
  await expect(work).rejects.toMatchObject({ name: "AbortError" });
  expect(write).not.toHaveBeenCalled();
});

it("leaves nothing on a shared signal after 100,000 calls, and still fires after a collection", async () => {
  const warned = vi.fn();
  process.on("warning", warned);
  const { signal } = new AbortController();
  let early;
  const leaf = defineAgent("leaf", async (input, call) => {
    early ??= new WeakRef(call);
    return input.content === "hang" ? new Promise(() => {}) : reply("ok");
  });
  const agent = wrap(leaf, retry({ maxAttempts: 1 }), timeout({ ms: 100 }));
  for (let round = 0; round < 2000; round++) {
    await Promise.all(Array.from({ length: 50 }, () => agent.process(hi, { signal })));
  }
  expect(getEventListeners(signal, "abort")).toEqual([]);

  const pending = agent.process(message("hang"), { signal }).catch((error) => error.code);
  await delay(1);
  globalThis.gc();
  expect(early.deref()).toBeUndefined();
  expect(await pending).toBe("timeout");
  process.off("warning", warned);
  expect(warned).not.toHaveBeenCalled();
});

it.each([{ ms: Number.NaN }, { ms: -1 }, { ms: 0 }, { idleMs: "5" }, { timeoutMs: 5 }, 500])(
  "refuses %o",
  (options) => {
    expect(() => timeout(options)).toThrow(/^timeout/);
  },
);
