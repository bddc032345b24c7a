import { once } from "node:events";
import { serve as serveFetch } from "@hono/node-server";
import { message } from "@shalejs/core";
import { scriptedAgent, transportContract } from "@shalejs/testing";
import { fetchHandler, nodeHandler } from "@shalejs/transport-http";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { describe, expect, it, onTestFinished } from "vitest";
import { client, echo, failureOf } from "./fixtures/served.ts";
import { bearerAuth } from "./index.ts";

const hostname = "127.0.0.1";

/** Each mounts agents under /ai, as the docs show, and gives the Node server. */
const FRAMEWORKS = {
  Express: (agents, options) =>
    express().use("/ai", nodeHandler(agents, options)).listen(0, hostname),

  "Express behind its JSON parser": (agents, options) =>
    express()
      .use(express.json({ limit: "16mb" }))
      .use("/ai", nodeHandler(agents, options))
      .listen(0, hostname),

  async Fastify(agents, options) {
    const app = Fastify();
    const handler = nodeHandler(agents, { ...options, basePath: "/ai" });
    app.register(async (scope) => {
      scope.removeAllContentTypeParsers();
      scope.addContentTypeParser("*", (_request, _body, done) => done(null));
      scope.all("/ai/*", (request, reply) => handler(request.raw, reply.hijack().raw));
    });
    await app.listen({ host: hostname, port: 0 });
    return app.server;
  },

  Hono(agents, options) {
    const app = new Hono().mount("/ai", fetchHandler(agents, options));
    return serveFetch({ fetch: app.fetch, hostname, port: 0, overrideGlobalObjects: false });
  },
};

describe.each(Object.entries(FRAMEWORKS))("mounted in %s", (_, mount) => {
  async function mounted(agents, options) {
    const server = await mount(agents, { onError() {}, ...options });
    if (!server.listening) await once(server, "listening");
    onTestFinished(() => server.close().closeAllConnections());
    return `http://${hostname}:${server.address().port}/ai`;
  }

  const connect = async (agent) => ({ agent: client({}, await mounted(agent)) });
  for (const { name, run } of transportContract(connect)) it(name, run);

  it("answers plain clients and probes, and checks credentials", async () => {
    const auth = bearerAuth({ t: { userId: "u1", scopes: ["agent:execute"] } });
    const url = await mounted(echo, { auth });
    const post = (authorization) =>
      fetch(`${url}/process`, {
        method: "POST",
        headers: { "content-type": "application/json", authorization },
        body: '{"content": "hi"}',
      });
    expect((await (await post("Bearer t")).json()).content).toBe("hi");
    expect((await post("Bearer other")).status).toBe(401);
    expect((await fetch(`${url}/health`)).status).toBe(200);
  });

  it("keeps to the size limit", async () => {
    const leaf = scriptedAgent({ script: ["ok"] });
    const far = client({}, await mounted(leaf, { maxMessageBytes: 1000 }));
    expect((await failureOf(far.process(message("x".repeat(1000))))).code).toBe("too_large");
  });
});

it("drains a handler without closing the server around it", async () => {
  const leaf = scriptedAgent();
  const handler = fetchHandler(leaf);
  const post = () =>
    handler(new Request("http://app/process", { method: "POST", body: '{"content": 1}' }));
  const pending = post();
  const running = await leaf.next();
  const closed = handler.close();

  expect((await post()).status).toBe(503);
  running.reply("done");
  await closed;
  expect((await pending).status).toBe(200);
});

it("drains a handler at the end of `await using`, also after close()", async () => {
  const handler = fetchHandler(scriptedAgent());
  {
    await using _drained = handler;
    await using closed = nodeHandler(scriptedAgent());
    await closed.close();
  }
  const request = new Request("http://app/process", { method: "POST", body: '{"content": 1}' });
  expect((await handler(request)).status).toBe(503);
});

it.each([
  [{ basePath: "ai" }, 'nodeHandler: basePath must be a path that starts with "/"'],
  [{ tls: { key: "secret" } }, "nodeHandler: tls must be set on your own server, not an object."],
  [{ allowedHosts: ["app"] }, "nodeHandler: allowedHosts must be set on your own server"],
])("refuses the handler option %j", (options, problem) => {
  expect(() => nodeHandler(scriptedAgent(), options)).toThrow(problem);
});
