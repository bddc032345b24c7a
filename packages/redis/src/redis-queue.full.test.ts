import { queueContract } from "@shalejs/testing";
import { describe, expect, it } from "vitest";
import { redis } from "../../../scripts/machine/index.ts";
import { closedAfterTest, eventually, freshUrl, PATIENT, useServer } from "./fixtures/servers.ts";
import { redisQueue } from "./redis-queue.ts";

const server = useServer(() => redis({ appendOnly: true }));
const opened = (options) =>
  closedAfterTest(redisQueue(freshUrl(server), { ...PATIENT, ...options }));
const texts = async (queue) => (await queue.peek(Infinity, Infinity)).map(({ text }) => text);

describe("the contract", () => {
  const open = (options) => redisQueue(server.url, { ...PATIENT, ...options });
  for (const { name, run } of queueContract(open, { durable: true })) it(name, run);
});

it.each(["crash", "freeze"])("fails during a %s of Redis, and loses nothing", async (outage) => {
  const queue = opened({ timeoutMs: 1000 });
  await eventually(() => queue.size()).toBe(0);
  await queue.push(["a"]);
  await queue.note(new Map([["a", "1"]]));
  await server[outage](() => expect(queue.push(["lost"])).rejects.toThrow("is unavailable"));
  await eventually(() => queue.size()).toBe(1);
  await queue.push(["b"]);
  expect([await texts(queue), await queue.recall(["a"])]).toEqual([["a", "b"], ["1"]]);
});

it("can be opened while Redis is down", async () => {
  const queue = opened();
  await server.crash(() => expect(queue.size()).rejects.toThrow("ECONNREFUSED"));
  await eventually(() => queue.push(["a"])).toBe(1);
});

it("keeps its order when Redis forgets its scripts", async () => {
  const queue = opened();
  await queue.push(["a"]);
  await server.command("script", "flush");
  await queue.push(["b", "c"]);
  expect(await texts(queue)).toEqual(["a", "b", "c"]);
});

it("removes no new item in place of one that Redis has lost", async () => {
  const queue = opened();
  await queue.push(["old"]);
  const delivered = await queue.peek(1, Infinity);
  await server.command("flushall");
  await queue.push(["new"]);
  await queue.remove(delivered);
  expect(await texts(queue)).toEqual(["new"]);
});
