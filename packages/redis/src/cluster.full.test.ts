import { defineAgent, message, reply, wrap } from "@shalejs/core";
import { cache, circuitBreaker, idempotent, rateLimit } from "@shalejs/middleware";
import { backendContract, middlewareContract, queueContract } from "@shalejs/testing";
import { describe, expect, it, vi } from "vitest";
import { redisCluster } from "../../../scripts/machine/index.ts";
import {
  answering,
  closedAfterTest,
  connected,
  eventually,
  freshUrl,
  outcome,
  PATIENT,
  useServer,
} from "./fixtures/servers.ts";
import { redisFanOut, redisQueue } from "./index.ts";

const cluster = useServer(redisCluster);
const refuse = { whenDown: "refuse" };
const byUser = { name: "each {user}", perMinute: 1, key: (_, call) => call.userId, maxWaitMs: 0 };
const USERS = Array.from({ length: 30 }, (_, index) => `private-${index}`);

describe.each([
  ["rateLimit", (r) => rateLimit({ name: "contract", backend: r.rateLimit(refuse) })],
  ["cache", (r) => cache({ backend: r.cache() })],
  ["idempotent", (r) => idempotent({ backend: r.idempotent() })],
  ["circuitBreaker", (r) => circuitBreaker({ backend: r.circuitBreaker(refuse) })],
])("%s", (_name, make) => {
  for (const { name, run } of middlewareContract(() => make(connected(freshUrl(cluster))))) {
    it(name, run);
  }
});

describe("layers with a connection each", () => {
  const own = () => connected(cluster.url);
  const cases = backendContract({
    rateLimit: (options) => rateLimit({ ...options, backend: own().rateLimit(refuse) }),
    cache: (options) => cache({ ...options, backend: own().cache() }),
    idempotent: (options) => idempotent({ ...options, backend: own().idempotent() }),
    circuitBreaker: (options) =>
      circuitBreaker({ ...options, backend: own().circuitBreaker(refuse) }),
  });
  for (const { name, run } of cases) it(name, run);
});

describe("the recorder's queue", () => {
  const open = (options) => redisQueue(cluster.url, { ...PATIENT, ...options });
  for (const { name, run } of queueContract(open, { durable: true })) it(name, run);
});

it("spreads keys over the nodes, each with the prefix, an expiry and no user's text", async () => {
  for (const node of cluster.nodes) await node.command("flushall");
  const shared = connected(`${cluster.url}&prefix=mine`);
  const entries = cache({ ttlMs: Infinity, backend: shared.cache() });
  const breaker = circuitBreaker({ failureRate: 1, backend: shared.circuitBreaker(refuse) });
  const handle = vi.fn(() => reply("done"));
  const agent = wrap(
    defineAgent("odd {name}", handle),
    entries,
    idempotent({ ttlMs: Infinity, backend: shared.idempotent() }),
    breaker,
    rateLimit({ ...byUser, burst: 2, backend: shared.rateLimit(refuse) }),
  );
  const askAll = async (round) => {
    const ask = (userId) =>
      agent.process(message(userId), { userId, idempotencyKey: userId + round });
    await Promise.all(USERS.map(ask));
    await shared.ping();
    return handle.mock.calls.length;
  };
  expect([await askAll(1), await askAll(2)]).toEqual([30, 30]);
  await entries.clear();
  expect(await askAll(3)).toBe(60);
  await entries.invalidate(message("private"));
  await breaker.open();

  const list = `local all = redis.call("KEYS", "*")
    for at, key in ipairs(all) do all[at] = key .. " " .. redis.call("PTTL", key) end return all`;
  const listed = await Promise.all(cluster.nodes.map((node) => node.command("eval", list, "0")));
  for (const keys of listed) {
    for (const kind of ["limit", "cache", "idempotent"]) expect(keys).toMatch(`:${kind}:`);
    for (const line of keys.split("\n")) expect(line).toMatch(/^mine:v1:\S+ \d+$/);
    expect(keys).not.toMatch("private");
  }
  expect(listed.join()).toMatch(":circuit:");
});

it("answers the first command of every connection", async () => {
  const pings = Array.from({ length: 10 }, () => connected(cluster.url).ping());
  await expect(Promise.all(pings)).resolves.toHaveLength(10);
});

it("says so if its URL does not call it a cluster", async () => {
  await expect(connected(cluster.nodes[0].url).ping()).rejects.toThrow("add cluster=true");
});

it("serves the keys of the other nodes while one is frozen, and all of them afterwards", async () => {
  const shared = connected(freshUrl(cluster), { timeoutMs: 1000 });
  const limit = rateLimit({ ...byUser, burst: 1000, backend: shared.rateLimit(refuse) });
  const agent = wrap(
    defineAgent("ok", () => reply("ok")),
    limit,
  );
  const askAll = async () =>
    new Set(
      await Promise.all(USERS.map((userId) => outcome(agent.process(message(""), { userId })))),
    );
  await answering(shared);
  await cluster.nodes[1].freeze(async () => {
    for (let round = 0; round < 2; round++) {
      expect(await askAll()).toEqual(new Set(["ok", "unavailable"]));
    }
  });
  await eventually(askAll).toEqual(new Set(["ok"]));
});

it("carries news on through another node while the one that it listens to is dead", async () => {
  const url = freshUrl(cluster);
  const [speaker, listener] = [1, 2].map(() => closedAfterTest(redisFanOut(url, PATIENT)));
  const heard = [];
  await listener.subscribe(
    (text) => heard.push(text),
    () => heard.push("gap"),
  );
  const hears = (text) => eventually(() => speaker.publish(text).then(() => heard)).toContain(text);
  await hears("before");
  await cluster.nodes[0].crash(async () => {
    await eventually(() => heard).toContain("gap");
  });
  await hears("after");
});
