import { wrap } from "@shalejs/core";
import { afterEach, expect, it, vi } from "vitest";
import { serveFixes } from "../fixtures/dashboard.ts";
import { answerOf, apology, failing, hi, noSecrets, runtimeOf } from "../fixtures/runtime.ts";
import { FIX_PROTOCOL } from "../protocol/exchange.ts";

const { activePath, eventsPath, heartbeatMs } = FIX_PROTOCOL;
const until = (check: () => void) => vi.waitFor(check, { timeout: 20_000, interval: 5 });
const refusing = (status: number) => (_path, response) => response.writeHead(status).end();
const patient = { requestTimeoutMs: 20_000 };

afterEach(() => vi.useRealTimers());

it("sends its token and project under the URL's path, and takes 304 as the same set", async () => {
  const server = await serveFixes([apology]);
  const fixes = runtimeOf(`${server.url}/shale/`, { token: "t0ken", project: "a&b", ...patient });
  expect([await fixes.refresh(), await fixes.refresh(), fixes.ids()]).toEqual([
    true,
    true,
    ["fallback"],
  ]);
  const { url, headers } = server.requests[1];
  expect([url.pathname, url.searchParams.get("project")]).toEqual([`/shale${activePath}`, "a&b"]);
  expect(headers).toMatchObject({
    authorization: "Bearer t0ken",
    "if-none-match": expect.any(String),
  });
});

it("takes a pushed change without a poll, and one that it missed while disconnected", async () => {
  const server = await serveFixes([apology]);
  const fixes = runtimeOf(server.url, { refreshMs: Infinity, ...patient });
  await fixes.start();
  await until(() => expect(server.count(activePath)).toBe(2));
  server.push([noSecrets]);
  await until(() => expect(fixes.ids()).toEqual(["guard"]));

  for (const stream of server.streams) stream.destroy();
  server.fixes = [];
  await until(() => expect(fixes.ids()).toEqual([]));
  await fixes.stop();
  await until(() => expect(server.streams.size).toBe(0));
});

it("connects again when the heartbeats stop", async () => {
  const server = await serveFixes();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  await runtimeOf(server.url, { refreshMs: Infinity }).start();
  await until(() => expect(server.streams.size).toBe(1));
  await vi.advanceTimersByTimeAsync(3 * heartbeatMs);
  await until(() => expect(server.count(eventsPath)).toBe(2));
});

it("polls a server that has no push", async () => {
  const server = await serveFixes();
  server.fault = (path, response) => path === eventsPath && response.writeHead(404).end();
  const fixes = runtimeOf(server.url, { refreshMs: 20, ...patient });
  await fixes.start();
  server.fixes = [apology];
  await until(() => expect(fixes.ids()).toEqual(["fallback"]));
  expect(fixes.problems).toEqual([]);
});

it("does not miss a change that is made while a read is under way", async () => {
  const server = await serveFixes();
  let held: { end(body: string): void } | undefined;
  server.fault = (_path, response) => {
    server.fault = undefined;
    held = response;
    return true;
  };
  const fixes = runtimeOf(server.url, patient);
  const stale = fixes.refresh();
  await until(() => expect(held).toBeDefined());
  const later = [fixes.refresh(), fixes.refresh()];
  held.end(JSON.stringify({ version: 1, fixes: [apology] }));
  await Promise.all([stale, ...later]);
  expect([fixes.ids(), server.count(activePath)]).toEqual([[], 2]);
});

it.each([
  [refusing(401), /answered with HTTP status 401/],
  [refusing(302), /answered with HTTP status 302/],
  [(_path, response) => response.end("<html>"), /is not JSON/],
  [(_path, response) => response.destroy(), /The connection to .* failed/],
  [(_path, response) => response.end(Buffer.alloc(17 * 2 ** 20)), /larger than/],
])("goes on with the last good set when a read fails (%#)", async (fault, reason) => {
  const server = await serveFixes([apology]);
  const fixes = runtimeOf(server.url, patient);
  await fixes.refresh();
  server.fault = fault;
  expect([await fixes.refresh(), await fixes.refresh()]).toEqual([false, false]);
  expect(await answerOf(wrap(failing(), fixes.middleware()).process(hi))).toBe("Sorry.");
  expect(fixes.problems).toEqual([expect.stringMatching(reason)]);
});

it("neither holds a call nor fails to start while the source hangs", async () => {
  const server = await serveFixes();
  server.fault = () => true;
  const fixes = runtimeOf(server.url, { requestTimeoutMs: 50 });
  const starting = fixes.start();
  expect(await answerOf(wrap(failing(), fixes.middleware()).process(hi))).toBe("unavailable");
  expect(fixes.problems).toEqual([]);
  await starting;
  expect(fixes.problems).toEqual([expect.stringMatching(/within 50 ms \(requestTimeoutMs\)/)]);
});

it.each([
  [{}, ["fallback", "guard"]],
  [{ cache: false }, ["guard"]],
])("with %j, keeps %j until the TTL, and only guards after it", async (options, kept) => {
  const server = await serveFixes([apology, noSecrets]);
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  const fixes = runtimeOf(server.url, options);
  await fixes.refresh();
  await vi.advanceTimersByTimeAsync(100_000);
  server.fault = refusing(503);
  await fixes.refresh();
  await vi.advanceTimersByTimeAsync(199_999);
  expect(fixes.ids()).toEqual(kept);
  await vi.advanceTimersByTimeAsync(1);
  expect(fixes.ids()).toEqual(["guard"]);
  server.fault = undefined;
  await fixes.refresh();
  expect(fixes.ids()).toEqual(["fallback", "guard"]);
});

it("contacts no one when it is not enabled", async () => {
  const server = await serveFixes([apology]);
  const fixes = runtimeOf(server.url, { enabled: false });
  await fixes.start();
  expect(await answerOf(wrap(failing(), fixes.middleware()).process(hi))).toBe("unavailable");
  await fixes.stop();
  expect(server.requests).toEqual([]);
});
