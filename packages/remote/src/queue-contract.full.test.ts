import { transportContract } from "@shalejs/testing";
import { afterAll, describe, it } from "vitest";
import { redis, redisCluster } from "../../../scripts/machine/index.ts";
import { queueOn, worker } from "./fixtures/queue.ts";
import { client } from "./fixtures/served.ts";

const [server, cluster] = await Promise.all([redis(), redisCluster()]);
afterAll(() => Promise.all([server.stop(), cluster.stop()]));

describe.each([
  { name: "a queue", on: server },
  { name: "a queue on Redis Cluster", on: cluster },
])("$name", ({ on }) => {
  const connect = async (agent) => {
    const url = queueOn(on);
    await worker(url, agent);
    return { agent: client({}, url) };
  };
  for (const { name, run } of transportContract(connect)) it(name, run);
});
