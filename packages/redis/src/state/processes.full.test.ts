import { fork } from "node:child_process";
import { once } from "node:events";
import { describe, expect, it, onTestFinished } from "vitest";
import { redis, redisCluster } from "../../../../scripts/machine/index.ts";
import { useServer } from "../fixtures/servers.ts";

const server = useServer(redis);
const limit = { name: "provider", perSecond: 500, burst: 50 };
const costs = Array.from({ length: 100 }, (_, index) => 1 + (index % 5));

it("keeps four processes within one weighted limit, whatever their clocks say", async () => {
  const children = [0, 3_600_000, -3_600_000, 500].map((skewMs) => {
    const settings = JSON.stringify({ url: server.url, limit, costs, skewMs });
    const program = new URL("../fixtures/limited-process.mjs", import.meta.url);
    const child = fork(program, [settings], { execArgv: [] });
    onTestFinished(() => child.kill("SIGKILL"));
    return child;
  });
  const heardFromAll = () => Promise.all(children.map((child) => once(child, "message")));
  const exits = Promise.all(children.map((child) => once(child, "exit")));
  await heardFromAll();
  for (const child of children) child.send("go");
  const calls = (await heardFromAll())
    .flatMap(([report]) => report)
    .sort((a, b) => a.startedAt - b.startedAt);
  expect(calls).toHaveLength(400);

  // A busy machine can start a call late, so a span of time holds the calls both asked and started in it.
  let worstExcess = -Infinity;
  for (const { askedAt: from } of calls) {
    let spent = 0;
    for (const { cost, startedAt } of calls.filter(({ askedAt }) => askedAt >= from)) {
      spent += cost;
      const allowed = limit.burst + (limit.perSecond * (startedAt - from)) / 1000;
      worstExcess = Math.max(worstExcess, spent - allowed);
    }
  }
  // One token is for the rounding of clocks and timers.
  expect(worstExcess).toBeLessThanOrEqual(1);
  expect((await exits).map(([code]) => code)).toEqual([0, 0, 0, 0]);
}, 90_000);

describe("a script that closes nothing ends by itself", () => {
  const cluster = useServer(redisCluster);

  async function ends({ url }, outcome, timeoutMs = 20_000) {
    const program = new URL("../fixtures/careless-script.mjs", import.meta.url);
    const child = fork(program, [url, timeoutMs], { execArgv: [] });
    onTestFinished(() => child.kill("SIGKILL"));
    const ending = await Promise.all([once(child, "message"), once(child, "exit")]);
    expect(ending.map(([first]) => first)).toEqual([outcome, 0]);
  }

  it("on a server", () => ends(server, "done"));
  it("on a cluster", () => ends(cluster, "done"));
  it("while Redis is dead", () => server.crash(() => ends(server, "unavailable")));
  it("while Redis is frozen", () => server.freeze(() => ends(server, "unavailable", 300)));
  it("while the cluster's node is dead", () =>
    cluster.nodes[0].crash(() => ends(cluster, "unavailable")));
});
