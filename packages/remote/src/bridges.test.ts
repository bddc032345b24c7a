import { once } from "node:events";
import { request as httpRequest } from "node:http";
import { connect } from "node:http2";
import { AgentError, defineAgent, message, reply } from "@shalejs/core";
import { fetchHandler, nodeHandler } from "@shalejs/transport-http";
import { type BridgeRoute, deferred } from "@shalejs/wire";
import express from "express";
import { expect, onTestFinished, test, vi } from "vitest";
import { type Bridge, bearerAuth, type ServeOptions, serve } from "./index.ts";

const seen = defineAgent("seen", ({ metadata }, call) => {
  const { userId, hops, remoteSettings, trace } = call;
  return reply({ userId, hops, remoteSettings, trace, metadata });
});
const leaky = defineAgent("leaky", () => Promise.reject(new Error("password hunter2")));
const auth = bearerAuth({
  ann: { userId: "ann", scopes: ["agent:execute"] },
  nobody: { userId: "nobody", scopes: [] },
});

const relay: BridgeRoute["handle"] = async (request, context) => {
  const { agent, content = "", metadata, ...options } = (await request.json()) as never as Body;
  const output = await context.call(agent, message(content, { metadata }), options);
  return Response.json(context.json(output.content));
};
type Body = { agent: string; content?: unknown; metadata?: Record<string, unknown> };

const toy: Bridge = {
  name: "toy",
  routes: [
    { path: "/toy", methods: ["POST"], handle: relay },
    { path: "/open", methods: ["POST"], open: true, handle: relay },
    {
      path: "/card/*",
      methods: ["GET"],
      open: true,
      handle: ({ url }, { baseUrl }) => Response.json({ url, baseUrl }),
    },
    {
      path: "/events",
      methods: ["GET"],
      handle() {
        const start = (events: ReadableStreamDefaultController) =>
          events.enqueue(Buffer.from("data: 1\n\n"));
        const headers = { "content-type": "text/event-stream", connection: "keep-alive" };
        return new Response(new ReadableStream({ start }), { headers });
      },
    },
  ],
};

async function start(options: ServeOptions = {}) {
  const [started, released] = [deferred(), deferred()];
  const held = defineAgent("held", async (_, call) => {
    started.resolve(call);
    await released.promise;
    return reply("done");
  });
  const listen = "h2c://127.0.0.1:0/ai";
  const server = await serve([seen, leaky, held], { listen, bridges: [toy], ...options });
  onTestFinished(() => server.close({ graceMs: 0 }));
  const url = String(server.urls[0]).replace("h2c", "http");
  const post = (body: object, headers = {}, path = "/toy", signal?: AbortSignal) =>
    fetch(url + path, { method: "POST", body: JSON.stringify(body), headers, signal });
  return { server, url, post, started: started.promise, release: released.resolve };
}

test("a bridge's call has the verified user and the trace, and nothing of the caller is trusted", async () => {
  const { post } = await start({ auth });
  const traceparent = `00-${"1".repeat(32)}-${"2".repeat(16)}-01`;
  const history = [{ role: "system" }, { role: "user" }];
  const body = { agent: "seen", userId: "bob", modelSettings: { a: 1 }, metadata: { history } };
  const response = await post(body, { authorization: "Bearer ann", traceparent });
  expect(await response.json()).toEqual({
    userId: "ann",
    hops: 1,
    remoteSettings: { a: 1 },
    trace: { traceparent },
    metadata: { history: [{ role: "user" }] },
  });
});

test("a bridge shares the server's refusals", async () => {
  const onError = vi.fn();
  const { post, url } = await start({ auth, maxMessageBytes: 2000, maxDepth: 3, onError });
  const ann = { authorization: "Bearer ann" };
  const status = async (body: object, headers: object, path?: string) =>
    (await post({ agent: "seen", ...body }, headers, path)).status;
  expect(await status({}, {})).toBe(401);
  expect(await status({}, ann, "/open")).toBe(401);
  expect(await status({}, { authorization: "Bearer nobody" })).toBe(403);
  expect(await status({}, { ...ann, origin: "https://other.example" })).toBe(403);
  expect(await status({}, { ...ann, origin: "http://127.0.0.1:1" })).toBe(403);
  expect(await status({}, { ...ann, origin: new URL(url).origin })).toBe(200);
  expect(await status({ userId: "bob", delegate: true }, ann)).toBe(403);
  expect(await status({ agent: "missing" }, ann)).toBe(404);
  expect(await status({ content: "x".repeat(3000) }, ann)).toBe(413);
  expect(await status({ content: [[[[[1]]]]] }, ann)).toBe(413);
  expect(await status({}, { ...ann, "shale-hops": "33" })).toBe(413);
  expect((await fetch(`${url}/toy`)).status).toBe(405);
  const rebound = await new Promise((resolve) =>
    httpRequest(`${url}/card/a`, { headers: { host: "other.example" } }, (response) =>
      resolve(response.resume().statusCode),
    ).end(),
  );
  expect(rebound).toBe(403);

  const failed = await post({ agent: "leaky" }, ann);
  expect(await failed.text()).not.toContain("hunter2");
  expect(onError.mock.calls).toEqual([[new Error("password hunter2"), { agent: "leaky" }]]);
});

test("an open route needs no token, and knows where it was reached", async () => {
  const { url } = await start({ auth });
  const card = { url: `${url}/card/a?b`, baseUrl: url };
  expect(await (await fetch(card.url)).json()).toEqual(card);
  const handle = fetchHandler(seen, { auth, bridges: [toy], basePath: "/ai" });
  expect(await (await handle(new Request(card.url))).json()).toEqual(card);
});

test("under Express, a bridge gets the body that was parsed and the path that was stripped", async () => {
  const app = express()
    .use(express.json())
    .use("/ai", nodeHandler(seen, { bridges: [toy] }));
  const server = app.listen(0, "127.0.0.1");
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, "listening");
  const url = `http://127.0.0.1:${server.address().port}/ai`;
  expect((await (await fetch(`${url}/card/a`)).json()).baseUrl).toBe(url);
  const init = { method: "POST", headers: { "content-type": "application/json" } };
  const answer = await fetch(`${url}/toy`, { ...init, body: '{"userId":"ann"}' });
  expect((await answer.json()).userId).toBe("ann");
});

test("a caller that leaves cancels its call", async () => {
  const { post, started } = await start();
  const leave = new AbortController();
  post({ agent: "held" }, {}, "/toy", leave.signal).catch(() => {});
  const call = await started;
  leave.abort();
  await vi.waitFor(() => expect(call.cancelReason?.code).toBe("cancelled"));
});

test("closing refuses new requests, and waits for a bridge's call", async () => {
  const { server, post, started, release } = await start();
  const answer = post({ agent: "held" });
  await started;
  const closed = server.close();
  expect((await post({ agent: "seen" })).status).toBe(503);
  release();
  expect(await (await answer).json()).toBe("done");
  await closed;
});

test("events stream over HTTP/2, are kept alive, and end when the server closes", async () => {
  const { server, url } = await start({ keepAliveMs: 200 });
  const session = connect(url);
  onTestFinished(() => session.destroy());
  let text = "";
  const events = session.request({ ":path": "/ai/events" }).on("data", (data) => (text += data));
  const ended = new Promise((resolve) => events.on("end", resolve));
  await vi.waitFor(() => expect(text).toMatch(/^data: 1\n\n:\n\n/), 5000);
  await Promise.all([server.close(), ended]);
});

test("an update reaches a bridge, unless the bridge refuses it", async () => {
  const check: Bridge["check"] = (agents) => {
    if (!agents.includes(seen)) throw new AgentError("not_found", "It needs seen.");
  };
  const { server, post } = await start({ bridges: [{ ...toy, check }] });
  expect(() => server.update([leaky])).toThrow("It needs seen.");
  server.update([seen]);
  expect((await post({ agent: "leaky" })).status).toBe(404);
});

test("a bridge that no request could reach is refused at the start", async () => {
  const at = (path: string) => ({ name: "b", routes: [{ path, methods: [], handle: relay }] });
  await expect(start({ bridges: [toy, at("/toy")] })).rejects.toThrow("taken by the toy bridge");
  await expect(start({ bridges: [at("/health")] })).rejects.toThrow("taken by the server");
  await expect(start({ bridges: [at("rpc")] })).rejects.toThrow('must be like "/rpc"');
  await expect(start({ listen: "ws://127.0.0.1:0" })).rejects.toThrow("a bridge needs an http");
});
