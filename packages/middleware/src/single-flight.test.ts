import { getEventListeners } from "node:events";
import { AgentError, message, reply } from "@shalejs/core";
import { afterEach, describe, expect, it, vi } from "vitest";
import { cache } from "./cache/cache.ts";
import { circuitBreaker } from "./circuit-breaker/circuit-breaker.ts";
import { advance, follow, useFakeClock } from "./fixtures/fake-clock.ts";
import { slowCacheBackend, slowIdempotencyBackend } from "./fixtures/reply-backends.ts";
import { behind } from "./fixtures/shared-load.ts";
import { idempotent } from "./idempotent/idempotent.ts";
import { retry } from "./retry/retry.ts";
import { timeout } from "./timeout.ts";

const same = { idempotencyKey: "k" };
const down = new Error("Down.");

describe.each([
  ["cache", () => cache()],
  ["cache on a backend that answers later", () => cache({ backend: slowCacheBackend() })],
  ["idempotent", () => idempotent()],
  [
    "idempotent on a backend that answers later",
    () => idempotent({ backend: slowIdempotencyBackend() }),
  ],
])("a load shared by %s", (_name, layer) => {
  useFakeClock();
  afterEach(() => expect(vi.getTimerCount()).toBe(0));

  it("serves ten callers with one call, though the first leaves", async () => {
    const { leaf, start } = behind(layer());
    const first = await start("hi", same);
    const rest = await Promise.all(Array.from({ length: 9 }, () => start("hi", same)));
    await first.leave();
    expect(first.error.code).toBe("cancelled");
    expect(first.reached.call.cancelled).toBe(false);
    first.reached.reply("done");
    await advance();
    expect(rest.map(({ content }) => content)).toEqual(Array(9).fill("done"));
    expect(leaf.calls).toHaveLength(1);
  });

  it("outlives the first caller's deadline, and ends with the last caller's reason", async () => {
    const { start } = behind(layer());
    const first = await start("hi", { ...same, timeoutMs: 10 });
    const last = await start("hi", same);
    await advance(10);
    expect(first.error.code).toBe("timeout");
    expect(first.reached.call.cancelled).toBe(false);
    await last.leave();
    expect(first.reached.call.cancelReason).toBe(last.error);
  });

  it("keeps no result that comes after a timeout", async () => {
    const { start, ask } = behind(timeout({ ms: 50 }), layer());
    const slow = await start("hi", same);
    const { signal } = slow.reached.call;
    await advance(1000);
    expect([slow.error.code, signal.aborted]).toEqual(["timeout", true]);
    slow.reached.reply("late");
    await advance();
    expect((await ask("hi", "fresh", same)).content).toBe("fresh");
  });

  it("lets a breaker inside count an outer timeout layer, but no caller's deadline", async () => {
    const breaker = circuitBreaker({ failureThreshold: 1 });
    const { start } = behind(timeout({ ms: 50 }), layer(), breaker);
    await start("hi", { timeoutMs: 10 });
    await advance(10);
    expect(breaker.state()).toBe("closed");
    await start();
    await advance(50);
    expect(breaker.state()).toBe("open");
  });

  it("fails all its callers, and is not remembered", async () => {
    const { start, ask } = behind(layer());
    const [first, second] = [await start("hi", same), await start("hi", same)];
    first.reached.fail(down);
    await advance();
    expect(first.error).toBe(down);
    expect(second.error).toBe(down);
    expect((await ask("hi", "fresh", same)).content).toBe("fresh");
  });

  it("tells every caller that an inner retry gave up", async () => {
    const { leaf, start } = behind(retry(), layer(), retry({ maxAttempts: 2 }));
    const [first, second] = [await start("hi", same), await start("hi", same)];
    for (const index of [0, 1]) {
      leaf.calls[index].fail(down);
      await advance(60_000);
    }
    expect([first.error, second.error]).toEqual([down, down]);
    expect(leaf.calls).toHaveLength(2);
  });

  it("gives each caller its own copy, and only the first the usage", async () => {
    const { start } = behind(layer());
    const content = () => ({ list: [1], at: new Date(5), raw: Uint8Array.of(1) });
    const init = { role: "assistant", timestamp: new Date(7), metadata: { model: "m" } };
    const output = reply(content(), { ...init, metadata: { model: "m", usage: { tokens: 9 } } });
    const [first, second, third] = await Promise.all([1, 2, 3].map(() => start("hi", same)));
    first.pending.then((own) => own.content.list.push("first"));
    first.reached.reply(output);
    await advance();
    second.content.list.push("second");
    (await start("hi", same)).content.list.push("later");

    expect(await first.pending).toBe(output);
    for (const { pending } of [third, await start("hi", same)]) {
      expect(await pending).toStrictEqual(reply(content(), init));
      expect(Object.isFrozen((await pending).metadata)).toBe(true);
    }
  });

  it.each([undefined, null, "", 0, false])("keeps a reply of %j", async (content) => {
    const { ask } = behind(layer());
    await ask("hi", content, same);
    expect((await ask("hi", "again", same)).content).toBe(content);
  });

  it("streams to the first caller only, and keeps nothing of a stream that is cut", async () => {
    const { start, ask } = behind(layer());
    const chunks = [];
    const listen = (who) => ({ ...same, onChunk: (c) => void chunks.push(who + c.content) });
    const [first, second] = [await start("hi", listen("1")), await start("hi", listen("2"))];
    await first.reached.emit("a");
    first.reached.fail(new AgentError("unavailable", "Cut."));
    await advance();
    expect(chunks).toEqual(["1a"]);
    expect(second.error.code).toBe("unavailable");
    expect((await ask("hi", "whole", same)).content).toBe("whole");
  });

  it("is not held up by a reader that leaves with a chunk untaken", async () => {
    const { start } = behind(layer());
    const onChunk = vi.fn(() => new Promise(() => {}));
    const onProgress = vi.fn();
    const first = await start("hi", { ...same, onChunk, onProgress });
    const second = await start("hi", same);
    const sent = follow(first.reached.emit("a").then(() => reply("sent")));
    await advance();
    expect(sent.settled).toBe(false);

    await first.leave();
    expect(sent.content).toBe("sent");
    await first.reached.emit("b");
    first.reached.call.progress({ type: "late" });
    first.reached.reply("whole");
    await advance();
    expect(second.content).toBe("whole");
    expect([onChunk.mock.calls.length, onProgress.mock.calls.length]).toEqual([1, 0]);
  });

  it("shows its chunks to an outer idle limit, even with no listener", async () => {
    const { start } = behind(timeout({ idleMs: 100 }), layer());
    const first = await start();
    for (const chunk of "abc") {
      await advance(90);
      await first.reached.emit(chunk);
    }
    expect(first.settled).toBe(false);
    await advance(100);
    expect(first.error.details.limit).toBe("idle");
  });

  it("leaves no listener on a caller's signal", async () => {
    const { agent, leaf } = behind(layer());
    const { signal } = new AbortController();
    const calls = [1, 2].map(() => agent.process(message("hi"), { ...same, signal }));
    (await leaf.next()).reply("done");
    await Promise.all(calls);
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });
});
