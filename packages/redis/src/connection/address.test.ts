import { expect, it } from "vitest";
import { connectRedis, redisFanOut, redisQueue } from "../index.ts";
import { parseAddress } from "./address.ts";
import { redisFailure } from "./failure.ts";

it.each([
  ["redis://cache", { host: "cache", port: 6379, db: 0, prefix: "shale", tls: false }],
  [" REDIS://cache:7000/3\r\n", { port: 7000, db: 3, name: "redis://cache:7000/3" }],
  [
    "rediss://me:p%2Fw%40@[::1]:7000/",
    { host: "::1", username: "me", password: "p/w@", tls: true },
  ],
  ["redis://:a@b@cache?prefix=app:eu", { username: undefined, password: "a@b", prefix: "app:eu" }],
  [
    "redis://a:1?cluster=true&node=b:2",
    {
      clusterNodes: [
        { host: "a", port: 1 },
        { host: "b", port: 2 },
      ],
    },
  ],
])("reads %j", (url, address) => {
  expect(parseAddress(url)).toMatchObject(address);
});

it.each([
  [undefined, /starts with redis:/],
  ["http://:secret@cache", /starts with redis:/],
  ["redis://", /malformed/],
  ["redis://:secret@cache:99999", /malformed/],
  ["redis://user:123/secret@cache", /percent-encoded/],
  ["redis://user:123?secret@cache", /percent-encoded/],
  ["redis://user:123#secret@cache", /percent-encoded/],
  ["redis://:secret%@cache", /percent-encoded/],
  ["redis://:secret@cache/jobs", /database's number/],
  ["redis://cache?password=secret", /no parameter "password". It takes: prefix/],
  ["redis://cache?prefix={app}", /prefix is/],
  ["redis://cache?cluster=1", /true or false/],
  ["redis://cache?node=other", /needs cluster=true/],
  ["redis://cache/1?cluster=true", /only database 0/],
  ["redis://cache?ca=ca.pem", /rediss:/],
  ["rediss://cache?ca=missing.pem", /ca cannot be read.*missing.pem/],
])("refuses %s, and shows no password", (url, text) => {
  expect(() => connectRedis(url)).toThrow(text);
  expect(() => connectRedis(url)).not.toThrow(/secret/);
});

it("keeps the password and a command's arguments out of a server's error", () => {
  const address = parseAddress("redis://:secret@cache");
  const said = new Error("ERR secret is no command, with args beginning with: 'private'");
  const error = redisFailure(address, Object.assign(said, { command: { args: ["private"] } }));
  expect(error.message).toBe(
    "Redis at redis://cache:6379/0 is unavailable: ERR *** is no command.",
  );
  expect([error.cause, error.expose]).toEqual([undefined, false]);
});

const url = "redis://cache.invalid";
it.each([
  [() => connectRedis(url, { timeoutMs: Infinity }), /timeoutMs must be/],
  [() => connectRedis(url).rateLimit({ localShare: 4 }), /localShare must be/],
  [() => connectRedis(url).rateLimit().buckets({ name: "default" }), /needs a name/],
  [() => connectRedis(url).cache({ whenDown: "refuse" }), /"bypass" or "local"/],
  [() => connectRedis(url).idempotent({ leaseMs: 5 }), /leaseMs must be/],
  [() => connectRedis(url).circuitBreaker({ failOpen: true }), /no option "failOpen"/],
  [() => redisQueue(url, { maxItems: 0 }), /maxItems must be/],
  [() => redisFanOut(url, { channel: "a" }), /no option "channel"/],
])("refuses bad options before it connects (%#)", (make, text) => {
  expect(make).toThrow(text);
});
