import type { ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { message } from "@shalejs/core";
import { deferred } from "@shalejs/wire";
import { expect, test, vi } from "vitest";
import { foreign } from "../../fixtures/http-server.ts";
import { client } from "../fixtures/site.ts";

type Answer = (to: {
  response: ServerResponse;
  json(body: object): void;
  event(body: object): void;
}) => unknown;

const hi = message("hi");
const task = (state: string, more = {}) => ({
  id: "t1",
  status: { state: `TASK_STATE_${state}` },
  ...more,
});
const offer = (url: string, more = {}) => ({
  supportedInterfaces: [{ url, protocolBinding: "JSONRPC", protocolVersion: "1.0", ...more }],
  capabilities: { streaming: true },
});
const greet: Answer = ({ event, response }) => {
  event({ result: { message: { messageId: "m", parts: [{ text: "hello" }] } } });
  response.end();
};

/** A server that answers each method as the test says, and notes what it is asked. */
async function scripted(methods: Record<string, Answer>, card: object = offer("/rpc")) {
  const asked: { method: string; params: object }[] = [];
  const url = await foreign(async (request, response) => {
    if (request.method === "GET") return void response.end(JSON.stringify(card));
    const { id, method, params } = JSON.parse(await text(request));
    asked.push({ method, params });
    const write = (body: object) => JSON.stringify({ jsonrpc: "2.0", id, ...body });
    const event = (body: object) => {
      if (!response.headersSent) response.writeHead(200, { "content-type": "text/event-stream" });
      response.write(`data: ${write(body)}\n\n`);
    };
    methods[method]?.({ response, event, json: (body) => response.end(write(body)) });
  });
  return { url, asked };
}

test("a card cannot send calls to another origin, unless that is the endpoint", async () => {
  const other = await scripted({ SendStreamingMessage: greet });
  const { url } = await scripted({}, offer(`${other.url}/rpc`, { tenant: "acme" }));
  await expect(client(url, { token: "t" }).process(hi)).rejects.toThrow(/elsewhere.*`endpoint`/);
  expect(other.asked).toEqual([]);
  expect((await client(url, { endpoint: `${other.url}/rpc` }).process(hi)).content).toBe("hello");
  expect(other.asked).toMatchObject([{ params: { tenant: "acme" } }]);
});

test("no redirect is followed", async () => {
  const reached = vi.fn();
  const location = await foreign(reached);
  const url = await foreign((_, response) => response.writeHead(307, { location }).end());
  await expect(client(url).process(hi)).rejects.toThrow("307");
  expect(reached).not.toHaveBeenCalled();
});

test("a card that cannot be used says why, and is read again by the next call", async () => {
  const card = offer("/rpc", { protocolVersion: "0.3" });
  const agent = client((await scripted({ SendStreamingMessage: greet }, card)).url);
  await expect(agent.process(hi)).rejects.toThrow("for A2A 1.0");
  Object.assign(card, offer("/rpc"));
  expect((await agent.process(hi)).content).toBe("hello");
  const page = await foreign((_, response) => response.end("<html>"));
  await expect(client(page).process(hi)).rejects.toMatchObject({ code: "invalid_output" });
});

test.each<[string, Answer, object]>([
  [
    "429",
    ({ response }) => response.writeHead(429, { "retry-after": "2" }).end("<html>"),
    { code: "rate_limited", retryAfterMs: 2000 },
  ],
  [
    "an error of the protocol",
    ({ json }) => json({ error: { code: -32005, message: "No images." } }),
    { code: "invalid_input", message: "No images.", expose: false },
  ],
  [
    "an error as an event",
    ({ event }) => event({ error: { code: -32603, message: "Oops." } }),
    { code: "failed", message: "Oops.", expose: false },
  ],
  [
    "a rejected task",
    ({ event }) => event({ result: { task: task("REJECTED") } }),
    { code: "invalid_input" },
  ],
  ["a page", ({ response }) => response.end("<html>"), { code: "invalid_output" }],
  [
    "an empty stream",
    ({ response }) => response.writeHead(200, { "content-type": "text/event-stream" }).end(),
    { code: "unavailable" },
  ],
])("%s is an error with a code", async (_, SendStreamingMessage, failure) => {
  const { url } = await scripted({ SendStreamingMessage });
  await expect(client(url).process(hi)).rejects.toMatchObject(failure);
});

test("a stream that ends before its task is followed up by polling", async () => {
  const artifacts = [{ artifactId: "a", parts: [{ text: "he" }, { text: "llo" }] }];
  const states = [task("WORKING"), task("COMPLETED", { artifacts })];
  const { url } = await scripted({
    SendStreamingMessage({ event, response }) {
      event({ result: { task: task("SUBMITTED") } });
      response.end();
    },
    GetTask: ({ json }) => json({ result: states.shift() }),
  });
  expect((await client(url).process(hi)).content).toBe("hello");
});

test("a call that is cancelled before its task has an id still cancels the task", async () => {
  const [stop, cancelled] = [new AbortController(), deferred()];
  const { url, asked } = await scripted({
    async SendStreamingMessage({ event }) {
      stop.abort();
      await cancelled.promise;
      event({ result: { task: task("WORKING") } });
    },
    CancelTask: ({ json }) => json({ result: task("CANCELED") }),
  });
  const agent = client(url);
  await expect(agent.process(hi, { signal: stop.signal })).rejects.toMatchObject({
    code: "cancelled",
  });
  cancelled.resolve();
  await agent.close();
  expect(asked.at(-1)).toEqual({ method: "CancelTask", params: { id: "t1" } });
});

test("an artifact that grows without end is refused, and its task cancelled", async () => {
  const { url, asked } = await scripted({
    SendStreamingMessage({ event }) {
      const artifact = { artifactId: "a", parts: [{ text: "x".repeat(100) }] };
      const artifactUpdate = { taskId: "t1", artifact, append: true };
      for (let n = 0; n < 100; n++) event({ result: { artifactUpdate } });
    },
    GetTask: ({ json }) => json({ result: task("WORKING") }),
    CancelTask: ({ json }) => json({ result: task("CANCELED") }),
  });
  const agent = client(url, { maxMessageBytes: 2000 });
  await expect(agent.process(hi)).rejects.toMatchObject({ code: "too_large" });
  await agent.close();
  expect(asked.map(({ method }) => method)).toEqual(["SendStreamingMessage", "CancelTask"]);
});
