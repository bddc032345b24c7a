import { writeFileSync } from "node:fs";
import { AgentError, defineAgent, message, reply } from "@shalejs/core";
import { beforeAll, expect, test } from "vitest";
import { redis } from "../../../../scripts/machine/index.ts";
import { client, served } from "../fixtures/peers.ts";
import { cleanups, folder, listening, shale } from "../fixtures/shale.ts";

let runs = 0;
let server;
let config;
let path;
let gateways;
beforeAll(async () => {
  server = await redis();
  cleanups.push(server.stop);
  const count = defineAgent("count", ({ content }) => {
    if (content === "fail") throw new AgentError("failed", "As asked.");
    return reply(++runs);
  });
  const [remote] = (await served(count)).urls;
  const route = (...use) => ({ remote, name: "count", use });
  const twice = { perMinute: 0.01, burst: 2, maxWaitMs: 0 };
  const pool = { rateLimit: { ...twice, redis: { name: "pool" } } };
  const agents = {
    limited: route({ resilient: { retry: false, rateLimit: twice } }),
    pooled: route(pool),
    alsoPooled: route(pool),
    strict: route({ rateLimit: { redis: { whenDown: "refuse" } } }),
    cached: route("cache"),
    own: route({ cache: { redis: false } }),
    once: route("idempotent"),
    broken: route({ circuitBreaker: { failureThreshold: 1, redis: true } }),
    brokenAlone: route({ circuitBreaker: { failureThreshold: 1 } }),
  };
  config = { listen: "http://127.0.0.1:0", redis: { url: server.url, timeoutMs: 5000 }, agents };
  path = folder({ "g.json": JSON.stringify(config) })("g.json");
  gateways = await Promise.all([1, 2].map(() => listening(["gateway", path])));
}, 300_000);

const ask = (index, name, content = "hi", call = {}) =>
  client(gateways[index].urls[0], { name })
    .process(message(content), call)
    .then(
      (output) => output.content,
      (error) => error.code,
    );
const answered = expect.any(Number);

async function reload(pattern) {
  const [{ child, output, prints }] = gateways;
  writeFileSync(path, JSON.stringify(config));
  const printed = prints("stderr", pattern, output.stderr.length);
  child.kill("SIGHUP");
  await printed;
}

test("two gateways share a limit, and so do two agents that name one", async () => {
  const limited = [await ask(0, "limited"), await ask(1, "limited"), await ask(0, "limited")];
  const pooled = [await ask(0, "pooled"), await ask(1, "alsoPooled"), await ask(1, "pooled")];
  for (const answers of [limited, pooled]) {
    expect(answers).toEqual([answered, answered, "rate_limited"]);
  }
});

test("they share a cache, unless it opts out", async () => {
  const first = await ask(0, "cached");
  expect(await ask(1, "cached")).toBe(first);
  expect(await ask(0, "own")).not.toBe(await ask(1, "own"));
});

test("they share a circuit only if it opts in", async () => {
  for (const name of ["broken", "brokenAlone"]) await ask(0, name, "fail");
  expect([await ask(1, "broken"), await ask(1, "brokenAlone")]).toEqual(["circuit_open", answered]);
});

test("a changed agent keeps its records and limits, but not its cache", async () => {
  const key = { idempotencyKey: "k" };
  const before = { once: await ask(1, "once", "hi", key), cached: await ask(1, "cached") };
  while ((await ask(0, "limited")) !== "rate_limited");
  for (const name of ["once", "cached", "limited"]) config.agents[name].use.unshift("timeout");
  await reload(/Reloaded/);
  expect(await ask(0, "once", "hi", key)).toBe(before.once);
  expect(await ask(0, "cached")).toBeGreaterThan(before.cached);
  expect(await ask(0, "limited")).toBe("rate_limited");

  config.redis.timeoutMs++;
  await reload(/redis: A change to this field needs a restart/);
});

test("--check and describe do not connect", async () => {
  const connections = async () =>
    Number(/total_connections_received:(\d+)/.exec(await server.command("info", "stats"))[1]);
  const before = await connections();
  const checked = await Promise.all([
    shale(["gateway", path, "--check"]),
    shale(["describe", path]),
  ]);
  expect(checked.map(({ code }) => code)).toEqual([0, 0]);
  expect(await connections()).toBe(before + 1);
});

test("a gateway starts and serves while Redis is down, logs it, and stops cleanly", async () => {
  await server.crash(async () => {
    gateways.push(await listening(["gateway", path]));
    await gateways[2].prints("stderr", /Redis at .* is unavailable: .*ECONNREFUSED/);
    const answers = await Promise.all(["limited", "cached", "strict"].map((name) => ask(2, name)));
    expect(answers).toEqual([answered, answered, "unavailable"]);
  });
  const { child, output, ended } = gateways[2];
  const logAfterACall = () => ask(2, "cached").then(() => output.stderr);
  await expect.poll(logAfterACall, { timeout: 30_000 }).toMatch(/Redis is back/);
  child.kill("SIGTERM");
  expect((await ended).code).toBe(0);
  expect(output.stderr).not.toContain(new URL(server.url).password);
});
