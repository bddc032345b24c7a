// Runs the suites that the middleware passes in memory on the Redis backends. It needs the private
// parts of both packages, so it belongs to neither.

import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { callersOf } from "../packages/middleware/src/fixtures/callers.ts";
import { advance, useFakeClock } from "../packages/middleware/src/fixtures/fake-clock.ts";
import { behind } from "../packages/middleware/src/fixtures/shared-load.ts";
import { cacheSuite } from "../packages/middleware/src/fixtures/suites/cache.ts";
import { circuitBreakerSuite } from "../packages/middleware/src/fixtures/suites/circuit-breaker.ts";
import { idempotentSuite } from "../packages/middleware/src/fixtures/suites/idempotent.ts";
import { rateLimitSuite } from "../packages/middleware/src/fixtures/suites/rate-limit.ts";
import { cache, circuitBreaker, idempotent, rateLimit } from "../packages/middleware/src/index.ts";
import { onTestClock } from "../packages/redis/src/fixtures/test-clock.ts";
import { rateLimitBackend } from "../packages/redis/src/state/buckets.ts";
import { circuitBackend } from "../packages/redis/src/state/circuit.ts";
import { cacheBackend } from "../packages/redis/src/state/entries.ts";
import { idempotencyBackend } from "../packages/redis/src/state/records.ts";
import { redis } from "./machine/index.ts";

let server;
let clocked;
beforeAll(async () => {
  server = await redis();
  clocked = onTestClock(server.url);
}, 300_000);
afterAll(async () => {
  await clocked.close();
  await server.stop();
});

// With no fallback, so that a script which fails cannot pass on the state in memory.
const refuse = { whenDown: "refuse" };
const limits = () => {
  const backend = rateLimitBackend(clocked.keyspace(), refuse);
  return { buckets: (policy) => backend.buckets({ ...policy, name: "tested" }) };
};
const entries = () => cacheBackend(clocked.keyspace());
const records = () => idempotencyBackend(clocked.keyspace());
const circuits = () => circuitBackend(clocked.keyspace(), refuse);

describe("rateLimit", () => rateLimitSuite(limits));
describe("cache", () => cacheSuite(entries));
describe("idempotent", () => idempotentSuite(records));
describe("circuitBreaker", () => circuitBreakerSuite(circuits));

describe("two layers on one backend", () => {
  useFakeClock();
  const down = new Error("Down.");
  const key = { idempotencyKey: "k" };
  const two = (make, backend, options) =>
    [1, 2].map(() => {
      const layer = make({ backend, ...options });
      return { layer, ...behind(layer) };
    });

  it("spend the same tokens, and one gets what the other did not use", async () => {
    const content = (input) => input.content;
    const options = { perSecond: 100, cost: content, actualCost: content, maxWaitMs: 0 };
    const backend = limits();
    const [a, b] = [1, 2].map(() => callersOf(rateLimit({ ...options, backend })));
    a.start(80);
    const refused = b.start(50);
    await advance();
    a.leaf.calls[0].reply(30);
    await advance();
    b.start(70);
    await advance();
    expect([refused.error.retryAfterMs, b.started()]).toEqual([300, [70]]);
  });

  describe.each(["invalidate", "clear"])("after one's %s", (method) => {
    const forget = ({ layer, leaf }) =>
      method === "clear" ? layer.clear() : layer.invalidate(leaf.calls[0].input);

    it("the other serves no old reply, and stores none that it was loading", async () => {
      const [a, b] = two(cache, entries());
      await a.ask("hi", "one");
      expect((await b.ask("hi", "two")).content).toBe("one");
      await forget(a);
      const loading = await b.start();
      await forget(a);
      loading.reached.reply("outdated");
      await advance();
      expect((await a.ask("hi", "new")).content).toBe("new");
      expect((await b.ask("hi", "newer")).content).toBe("new");
    });

    it("the other lets no one join a load from before", async () => {
      const [a, b] = two(cache, entries());
      await a.ask("hi", down);
      const [first, joiner] = [await b.start(), await b.start()];
      await forget(a);
      const [late, later] = [await b.start(), await b.start()];
      first.reached.reply("outdated");
      late.reached.reply("new");
      await advance();
      const contents = [first, joiner, late, later].map(({ content }) => content);
      expect(contents).toEqual(["outdated", "outdated", "new", "new"]);
    });

    it("the other lets no one join a refresh from before", async () => {
      const [a, b] = two(cache, entries(), { ttlMs: 100, staleWhileRevalidateMs: 1000 });
      await a.ask("hi", "one");
      await advance(100);
      expect((await b.start()).content).toBe("one");
      await forget(a);
      const late = await b.start();
      b.leaf.calls[0].reply("outdated");
      late.reached.reply("new");
      await advance();
      expect(late.content).toBe("new");
    });

    it("the other stores no reply that comes hours later", async () => {
      const [a, b] = two(cache, entries());
      await a.ask("hi", down);
      const loading = await b.start();
      await forget(a);
      await advance(5_400_000);
      loading.reached.reply("outdated");
      await advance();
      expect((await a.ask("hi", "new")).content).toBe("new");
    });
  });

  it("keep a reply for days if they are told to", async () => {
    const [a, b] = two(cache, entries(), { ttlMs: Infinity });
    await a.ask("hi", "one");
    await advance(30 * 86_400_000);
    expect((await b.ask("hi", "two")).content).toBe("one");
  });

  it("run a request once, while one waits for the other", async () => {
    const [a, b] = two(idempotent, records());
    const [first, second] = [await a.start("pay", key), await b.start("pay", key)];
    expect((await b.start("pay more", key)).error.code).toBe("conflict");
    first.reached.reply("paid");
    await advance(50);
    expect([second.content, b.leaf.calls.length]).toEqual(["paid", 0]);
  });

  it("take over a lease that lapsed, which its old holder can then not give away", async () => {
    const backend = records();
    const [a, b] = two(idempotent, backend);
    const stalled = await a.start("pay", key);
    await advance(15_000);
    const takeover = await b.start("pay", key);
    stalled.reached.fail(down);
    await advance();
    const repeat = await a.start("pay", key);
    takeover.reached.reply("paid");
    await advance(50);
    expect([repeat.content, a.leaf.calls.length]).toEqual(["paid", 1]);
  });

  it("count failures and probes together, and each hears of the other's changes", async () => {
    const options = { failureThreshold: 2, successThreshold: 1, recoveryMs: 1000 };
    const [a, b] = two(circuitBreaker, circuits(), options);
    await a.ask("hi", down);
    await b.ask("hi", down);
    expect((await a.start()).error).toMatchObject({ code: "circuit_open", retryAfterMs: 1000 });
    await advance(1000);
    const probe = await b.start();
    expect((await a.start()).error.code).toBe("circuit_open");
    probe.reached.reply("ok");
    await advance();
    expect((await a.ask("hi", "ok")).content).toBe("ok");
    expect(a.heard().filter((event) => event !== "breaker.rejected")).toEqual([
      "breaker.opened closed",
      "breaker.half_opened open",
      "breaker.closed half_open",
    ]);
  });
});
