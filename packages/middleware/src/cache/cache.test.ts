import { defineAgent, message, reply, wrap } from "@shalejs/core";
import { describe, expect, it, vi } from "vitest";
import { advance, follow, useFakeClock } from "../fixtures/fake-clock.ts";
import { slowCacheBackend } from "../fixtures/reply-backends.ts";
import { behind } from "../fixtures/shared-load.ts";
import { cacheSuite } from "../fixtures/suites/cache.ts";
import { cache } from "./cache.ts";

const hi = message("hi");
const down = new Error("Down.");
const says = (name, content) => defineAgent(name, () => reply(content));

describe.each([
  ["in memory", () => undefined],
  ["on a backend that answers later", slowCacheBackend],
])("%s", (_name, backend) => cacheSuite(backend));

describe("in this process", () => {
  useFakeClock();

  it("evicts the least recently used reply", async () => {
    const layer = cache({ maxEntries: 2 });
    const { ask } = behind(layer);
    for (const text of "abac") await ask(text, "first");
    expect(layer.stats().entries).toBe(2);
    expect((await ask("a", "second")).content).toBe("first");
    expect((await ask("b", "second")).content).toBe("second");
  });

  it("evicts no load, however small it is", async () => {
    const { leaf, start } = behind(cache({ maxEntries: 2 }));
    const calls = [];
    for (const text of "abcabc") calls.push(await start(text));
    for (const received of leaf.calls) received.reply(received.input.content);
    await advance();
    expect(calls.map(({ content }) => content).join("")).toBe("abcabc");
    expect(leaf.calls).toHaveLength(3);
  });

  it("counts keys and replies towards maxBytes", async () => {
    const layer = cache({ maxBytes: 3000 });
    const { ask, heard } = behind(layer);
    for (const letter of "abc") await ask(letter.repeat(1000), "short");
    expect(layer.stats().entries).toBe(2);
    expect(layer.stats().bytes).toBeGreaterThan(2000);
    expect((await ask("wide", "世".repeat(1500))).content).toHaveLength(1500);
    expect(heard().at(-1)).toBe("cache.not_stored too_large");
    expect(layer.stats().entries).toBe(2);
  });

  it("keeps two agents of one name apart", async () => {
    const layer = cache();
    for (const content of ["a", "b"]) {
      expect((await wrap(says("twin", content), layer).process(hi)).content).toBe(content);
    }
  });

  it("takes Infinity for its limits", async () => {
    const { ask } = behind(cache({ ttlMs: Infinity, maxEntries: Infinity, maxBytes: Infinity }));
    await ask(hi, "one");
    await advance(2 ** 40);
    expect((await ask(hi, "two")).content).toBe("one");
  });

  it.each([
    { ttlMs: 0 },
    { maxBytes: 1.5 },
    { sharedBy: "all" },
    { backend: new Map() },
    { ttl: 1 },
  ])("refuses %j", (options) => expect(() => cache(options)).toThrow(Object.keys(options)[0]));
});

describe("a backend", () => {
  useFakeClock();
  const reading = (read) => ({ entriesOf: () => ({ read, clear: () => Promise.reject(down) }) });
  const throwing = () => {
    throw down;
  };

  it.each([
    ["read", throwing],
    ["read", () => Promise.reject(down)],
    ["write", () => ({ write: throwing })],
    ["write", async () => ({ write: () => Promise.reject(down) })],
    ["decode", () => ({ entry: { value: '{"v":1,"js', ageMs: 0 }, write() {} })],
    ["decode", () => ({ entry: { value: '{"v":2,"json":{}}', ageMs: 0 }, write() {} })],
  ])("fails no call when it fails to %s", async (operation, read) => {
    const layer = cache({ backend: reading(read) });
    const { ask, heard } = behind(layer);
    expect((await ask(hi, "one")).content).toBe("one");
    expect(heard()).toContain(`cache.backend_failed ${operation}`);
    expect(layer.stats().backendFailures).toBe(1);
    await expect(layer.clear()).rejects.toBe(down);
  });

  it("is given versioned text, and keeps no caller waiting for a write", async () => {
    const write = vi.fn(() => new Promise(() => {}));
    const backend = reading(() => ({ write }));
    const { ask } = behind(cache({ backend, ttlMs: 100, staleIfErrorMs: 50 }));
    expect((await ask(hi, "one")).content).toBe("one");
    expect(write).toHaveBeenCalledWith(expect.stringMatching(/^\{"v":1,/), 150);
  });

  it("holds up no cancellation with a read that hangs", async () => {
    const layer = cache({ backend: reading(() => new Promise(() => {})) });
    const call = await behind(layer).start();
    await call.leave();
    expect([call.error.code, layer.stats().inFlight]).toEqual(["cancelled", 0]);
  });

  it("causes no second call by reading more slowly than the agent answers", async () => {
    const later = (result) => new Promise((resolve) => setTimeout(resolve, 10, result));
    const handle = vi.fn(() => reply("one"));
    const agent = wrap(defineAgent("quick", handle), cache({ backend: slowCacheBackend(later) }));
    const calls = [];
    for (let ms = 0; ms < 30; ms += 3) {
      calls.push(follow(agent.process(hi)));
      await advance(3);
    }
    await advance(10);
    expect(calls.map(({ content }) => content)).toEqual(Array(10).fill("one"));
    expect(handle).toHaveBeenCalledOnce();
  });
});
