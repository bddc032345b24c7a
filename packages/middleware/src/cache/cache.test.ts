import {
  AgentError,
  contextKey,
  defineAgent,
  describeAgent,
  message,
  reply,
  wrap,
} from "@shalejs/core";
import { middlewareContract } from "@shalejs/testing";
import { afterEach, describe, expect, it, vi } from "vitest";
import { advance, follow, useFakeClock } from "../fixtures/fake-clock.ts";
import { slowCacheBackend } from "../fixtures/reply-backends.ts";
import { behind } from "../fixtures/shared-load.ts";
import { cache } from "./cache.ts";

const hi = message("hi");
const down = new Error("Down.");
const auth = (userId, ...scopes) => ({ auth: { userId, scopes } });
const says = (name, content) => defineAgent(name, () => reply(content));

describe.each([
  ["in memory", () => undefined],
  ["on a backend that answers later", slowCacheBackend],
])("%s", (_name, backend) => {
  describe("the contract", () => {
    for (const { name, run } of middlewareContract(() => cache({ backend: backend() })))
      it(name, run);
  });

  function setUp(options) {
    const layer = cache({ ttlMs: 1000, backend: backend(), ...options });
    return { layer, ...behind(layer) };
  }

  describe("on a fake clock", () => {
    useFakeClock();
    afterEach(() => expect(vi.getTimerCount()).toBe(0));

    it("serves a reply until its time is up, and says so", async () => {
      const { layer, agent, ask, start, heard } = setUp();
      const first = await start();
      await start();
      expect(describeAgent(agent).state).toMatchObject({ inFlight: 1 });
      first.reached.reply("one");
      await advance(999);
      expect((await ask("hi", "two")).content).toBe("one");
      await advance(1);
      expect((await ask("hi", "two")).content).toBe("two");
      expect(heard()).toEqual(["cache.miss", "cache.joined", "cache.hit", "cache.miss"]);
      expect(layer.stats()).toMatchObject({ hits: 1, misses: 2, joined: 1, inFlight: 0 });
    });

    describe("the key", () => {
      const base = { userId: "u", sessionId: "s", modelSettings: { seed: 1 }, ...auth("u", "a") };

      it.each([
        ["content", "ho", {}],
        ["role", message("hi", { role: "system" }), {}],
        ["history", message("hi", { metadata: { history: [message("earlier")] } }), {}],
        ["unknown option", message("hi", { metadata: { anything: 1 } }), {}],
        ["user", hi, { userId: "other" }],
        ["session", hi, { sessionId: "other" }],
        ["model setting", hi, { modelSettings: { seed: 2 } }],
        ["verified caller", hi, auth("gateway", "a")],
        ["scope", hi, auth("u", "a", "admin")],
      ])("differs with another %s", async (_what, input, changes) => {
        const { ask } = setUp();
        await ask(hi, "one", base);
        expect((await ask(input, "two", { ...base, ...changes })).content).toBe("two");
        expect((await ask(hi, "three", base)).content).toBe("one");
      });

      it("ignores the timestamp, the trace and the order of properties and scopes", async () => {
        const { ask } = setUp();
        await ask({ a: 1, b: 2 }, "one", auth("u", "x", "y"));
        const init = { timestamp: new Date(0), metadata: { trace_context: { traceparent: "t" } } };
        const again = await ask(message({ b: 2, a: 1 }, init), "two", auth("u", "y", "x"));
        expect(again.content).toBe("one");
      });

      it("tells a Date from its text", async () => {
        const { ask } = setUp();
        await ask(new Date(0), "date");
        expect((await ask(new Date(0).toISOString(), "text")).content).toBe("text");
      });

      it("keeps agents apart", async () => {
        const { layer } = setUp();
        for (const name of ["a", "b"]) {
          expect((await wrap(says(name, name), layer).process(hi)).content).toBe(name);
        }
      });

      it("shares across sessions or users only when asked, and never across scopes", async () => {
        const callers = [
          { userId: "u", sessionId: "1", ...auth("u", "a") },
          { userId: "u", sessionId: "2", ...auth("u", "a") },
          { userId: "v", sessionId: "3", ...auth("v", "a") },
          { userId: "w", sessionId: "4", ...auth("w") },
        ];
        const replies = async (options) => {
          const { ask } = setUp(options);
          let all = "";
          for (const caller of callers) all += (await ask(hi, caller.sessionId, caller)).content;
          return all;
        };
        expect(await replies({ key: () => "same" })).toBe("1234");
        expect(await replies({ sharedBy: "user" })).toBe("1134");
        expect(await replies({ sharedBy: "everyone" })).toBe("1114");
      });

      it("may be the user's own, which may also bypass", async () => {
        const { ask } = setUp({ key: ({ content }) => content.id });
        await ask({ id: 0, noise: 1 }, "one");
        expect((await ask({ id: 0, noise: 2 }, "two")).content).toBe("one");
        await ask({}, "three");
        expect((await ask({}, "four")).content).toBe("four");
      });

      it("may not be a promise", async () => {
        const { ask } = setUp({ key: async () => "k" });
        expect((await ask("hi", "one")).error.message).toMatch(/"scripted" is a promise/);
      });
    });

    describe("bypassing", () => {
      const tenant = (name) => ({ values: [contextKey.is(name)] });

      it("happens for a call with a context value, unless a key is given", async () => {
        const plain = setUp();
        await plain.ask(hi, "one");
        expect((await plain.ask(hi, "two", tenant("a"))).content).toBe("two");
        expect((await plain.ask(hi, "three")).content).toBe("one");
        expect(plain.heard()).toContain("cache.bypassed context");

        const { ask } = setUp({ key: (input, call) => [input.content, call.get(contextKey)] });
        await ask(hi, "one", tenant("a"));
        expect((await ask(hi, "two", tenant("a"))).content).toBe("one");
      });

      it("happens for content that the codec refuses", async () => {
        const { ask, heard } = setUp();
        expect((await ask(new URL("a:b"), "one")).content).toBe("one");
        expect(heard()).toEqual(["cache.bypassed no_key"]);
      });

      it("gives a joiner a call of its own if the reply cannot be copied", async () => {
        const { leaf, start, heard } = setUp();
        const [first, second] = [await start(), await start()];
        for (const index of [0, 1]) {
          leaf.calls[index].reply(new URL(`a:${index}`));
          await advance();
        }
        expect([first.content.href, second.content.href]).toEqual(["a:0", "a:1"]);
        expect(heard()).toContain("cache.not_stored unsupported");
      });

      it("happens past maxInFlight", async () => {
        const { layer, start, heard } = setUp({ maxInFlight: 1 });
        await start("a");
        expect((await start("b")).reached).toBeDefined();
        expect(heard()).toEqual(["cache.miss", "cache.bypassed in_flight"]);
        expect(layer.stats().inFlight).toBe(1);
      });
    });

    describe("invalidation", () => {
      it("forgets one caller's reply, or all", async () => {
        const { layer, ask } = setUp();
        const [u, v] = [{ userId: "u", ...auth("u", "a") }, { userId: "v" }];
        await ask(hi, "u1", u);
        await ask(hi, "v1", v);
        await layer.invalidate(hi, u);
        expect((await ask(hi, "u2", u)).content).toBe("u2");
        expect((await ask(hi, "v2", v)).content).toBe("v1");
        await layer.clear();
        expect((await ask(hi, "v3", v)).content).toBe("v3");
      });

      it.each(["invalidate", "clear"])("by %s keeps a load under way out", async (method) => {
        const { layer, start, ask } = setUp();
        const old = await start();
        await (method === "clear" ? layer.clear() : layer.invalidate(hi));
        expect((await ask(hi, "new")).content).toBe("new");
        old.reached.reply("old");
        await advance();
        expect(old.content).toBe("old");
        expect((await ask(hi, "newer")).content).toBe("new");
      });

      it("can be limited to one agent, and refuses a wrong name or message", async () => {
        const { layer, ask } = setUp();
        const other = wrap(says("other", "o"), layer);
        await ask(hi, "one");
        await layer.clear(other.name);
        await layer.invalidate(hi, {}, other.name);
        expect((await ask(hi, "two")).content).toBe("one");
        expect(layer.stats(other.name).hits).toBe(0);
        await expect(layer.clear("typo")).rejects.toThrow('no agent named "typo"');
        await expect(layer.invalidate("hi")).rejects.toThrow("takes a message");
      });
    });

    describe("stale-while-revalidate", () => {
      async function stale(options) {
        const parts = setUp({ staleWhileRevalidateMs: 500, ...options });
        await parts.ask(hi, "old");
        await advance(1000);
        return parts;
      }

      it("serves the old reply at once, and loads one new one that no caller hears", async () => {
        const { leaf, start } = await stale();
        const listener = vi.fn();
        const first = await start(hi, { onChunk: listener, onProgress: listener });
        await first.leave();
        expect([first.content, (await start()).content]).toEqual(["old", "old"]);
        await first.reached.emit("chunk");
        first.reached.call.progress({ type: "step" });
        first.reached.reply("new");
        await advance();
        expect((await start()).content).toBe("new");
        expect(leaf.calls).toHaveLength(2);
        expect(listener).not.toHaveBeenCalled();
      });

      it("keeps the old reply when the refresh fails, until the window ends", async () => {
        const { ask, heard } = await stale();
        await ask(hi, down);
        expect((await ask(hi, down)).content).toBe("old");
        expect(heard().slice(1, 3)).toEqual([
          "cache.stale revalidating",
          "cache.refresh_failed failed",
        ]);
        await advance(500);
        expect((await ask(hi, down)).error).toBe(down);
      });

      it("lets a caller past the window join the refresh", async () => {
        const { start } = await stale({ refreshTimeoutMs: 600 });
        const { reached } = await start();
        await advance(500);
        const late = await start();
        await advance(500);
        reached.reply(reply("new", { metadata: { usage: {} } }));
        expect(await late.pending).toMatchObject({ content: "new" });
        expect([late.reached, (await late.pending).metadata]).toEqual([undefined, {}]);
      });

      it("cancels a refresh that hangs, or whose agent is closed", async () => {
        const { agent, start } = await stale({ refreshTimeoutMs: 100 });
        const hung = await start();
        await advance(100);
        expect(hung.reached.call.cancelReason.message).toMatch("refreshTimeoutMs");
        const next = await start();
        await agent.close();
        expect(next.reached.call.cancelled).toBe(true);
      });

      it("stores no refresh that was invalidated", async () => {
        const { layer, start, ask } = await stale();
        const { reached } = await start();
        await layer.invalidate(hi);
        reached.reply("outdated");
        await advance();
        expect((await ask(hi, "new")).content).toBe("new");
      });
    });

    describe("stale-if-error", () => {
      async function stale() {
        const parts = setUp({ staleIfErrorMs: 500 });
        await parts.ask(hi, "old");
        await advance(1000);
        return parts;
      }

      it.each(["unavailable", "timeout", "circuit_open"])("covers %s", async (code) => {
        const { ask, heard } = await stale();
        expect((await ask(hi, new AgentError(code, "No."))).content).toBe("old");
        expect(heard().at(-1)).toBe(`cache.stale error ${code}`);
        expect((await ask(hi, "new")).content).toBe("new");
      });

      it.each(["forbidden", "invalid_input", "not_found"])("does not cover %s", async (code) => {
        const { ask } = await stale();
        expect((await ask(hi, new AgentError(code, "No."))).error.code).toBe(code);
      });

      it("does not cover the caller's own deadline", async () => {
        const { start } = await stale();
        const call = await start(hi, { timeoutMs: 10 });
        await advance(10);
        expect(call.error.code).toBe("timeout");
      });

      it("covers a joiner, but not the caller that has had a chunk", async () => {
        const { start } = await stale();
        const [first, second] = [await start(hi, { onChunk() {} }), await start()];
        await first.reached.emit("a");
        first.reached.fail(down);
        await advance();
        expect([first.error, second.content]).toEqual([down, "old"]);
      });

      it.each([
        ["grew too old", () => advance(500)],
        ["was invalidated", (layer) => layer.invalidate(hi)],
      ])("serves no reply that %s during the load", async (_what, meanwhile) => {
        const { layer, start } = await stale();
        const call = await start();
        await meanwhile(layer);
        call.reached.fail(down);
        await advance();
        expect(call.error).toBe(down);
      });
    });
  });
});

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
