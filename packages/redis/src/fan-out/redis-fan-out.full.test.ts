import { expect, it } from "vitest";
import { redis } from "../../../../scripts/machine/index.ts";
import { closedAfterTest, eventually, freshUrl, PATIENT, useServer } from "../fixtures/servers.ts";
import { redisFanOut } from "./redis-fan-out.ts";

const server = useServer(redis);
const opened = (url, options) => closedAfterTest(redisFanOut(url, { ...PATIENT, ...options }));

async function listener(url, options) {
  const heard = [];
  const stop = await opened(url, options).subscribe(
    (text) => heard.push(text),
    () => heard.push("gap"),
  );
  return { heard, stop };
}

it("reaches the subscribers of its prefix and database, in order, until they stop", async () => {
  const url = freshUrl(server);
  const others = [freshUrl(server), url.replace("/0?", "/1?")];
  const [stays, leaves, ...apart] = await Promise.all(
    [url, url, ...others].map((at) => listener(at)),
  );
  const speaker = opened(url);
  for (const text of ["a", "", "!"]) await speaker.publish(text);
  await eventually(() => leaves.heard).toEqual(["a", "", "!"]);
  await leaves.stop();
  await speaker.publish("b");
  await eventually(() => stays.heard).toEqual(["a", "", "!", "b"]);
  expect([leaves, ...apart].map(({ heard }) => heard.length)).toEqual([3, 0, 0]);
});

it("subscribes while Redis is down, and tells of the gap when it is back", async () => {
  const url = freshUrl(server);
  let heard;
  await server.crash(async () => {
    ({ heard } = await listener(url));
  });
  await eventually(() => heard).toEqual(["gap"]);
  await opened(url).publish("a");
  await eventually(() => heard).toEqual(["gap", "a"]);
});

it("notices a Redis that has gone silent", async () => {
  const { heard } = await listener(freshUrl(server), { timeoutMs: 500 });
  const probe = opened(freshUrl(server), { timeoutMs: 3500 });
  await server.freeze(() => probe.publish("This waits for longer than a ping and its answer."));
  await eventually(() => heard).toContain("gap");
});

it("tells the others of a message that it could not send", async () => {
  const url = freshUrl(server);
  const { heard } = await listener(url);
  const speaker = opened(url);
  await server.command("acl", "setuser", "default", "-publish");
  await speaker.publish("lost");
  await server.command("acl", "setuser", "default", "+publish");
  await eventually(() => heard).toEqual(["gap"]);
});
