import { once } from "node:events";
import { get } from "node:http";
import { Validator } from "@seriousme/openapi-schema-validator";
import { AgentError, defineAgent, reply, wrap } from "@shalejs/core";
import { idempotent } from "@shalejs/middleware";
import { scriptedAgent } from "@shalejs/testing";
import { describe, expect, it } from "vitest";
import { WebSocket } from "ws";
import { z } from "zod";
import { echo, failureOf, served } from "./fixtures/served.ts";
import { bearerAuth } from "./index.ts";

const http = { scheme: "http" };
const auth = bearerAuth({ t: { userId: "u1", scopes: ["agent:execute"] } });
const post = (url, body, headers) =>
  fetch(url, {
    method: "POST",
    body: typeof body === "string" ? body : JSON.stringify(body),
    headers,
  });

describe("a plain client", () => {
  it("sends bare content, with any content type, and gets a bare message", async () => {
    const { url } = await served(http, echo);
    const response = await post(`${url}/process`, { content: "hi" });
    expect(await response.json()).toEqual({
      role: "agent",
      content: "hi",
      metadata: {},
      timestamp: expect.any(String),
    });
  });

  it("names the agent, the session, the time limit and the key", async () => {
    const leaf = scriptedAgent({ script: ["once"] });
    const { url } = await served(http, [wrap(leaf, idempotent()), echo]);
    const body = { content: "hi", sessionId: "s1", timeoutMs: 60_000 };
    const key = { "Idempotency-Key": "k1" };
    const first = await post(`${url}/process?agent=scripted`, body, key);
    const repeat = await post(`${url}/process`, { ...body, agent: "scripted" }, key);

    expect([(await first.json()).content, (await repeat.json()).content]).toEqual(["once", "once"]);
    expect(leaf.calls.map(({ call }) => call.sessionId)).toEqual(["s1"]);
    const hasty = await post(`${url}/process?agent=scripted`, { content: "hi", timeoutMs: 20 });
    expect(hasty.status).toBe(504);
  });

  it("streams chunks as events, and then the reply or the error", async () => {
    const speaker = defineAgent("speaker", async ({ content }, call) => {
      await call.emit("a");
      if (content === "fail") throw new AgentError("conflict", "No.");
      return reply("whole");
    });
    const { url } = await served(http, speaker);
    const events = async (content) => (await post(`${url}/stream`, { content })).text();
    expect(await events("hi")).toMatch(/^data: .*"a".*\n\nevent: end\ndata: .*"whole".*\n\n$/);
    expect(await events("fail")).toMatch(
      /^data: .*"a".*\n\nevent: error\ndata: .*"conflict".*\n\n$/,
    );
  });

  it.each([
    ["invalid_input", 400],
    ["forbidden", 403],
    ["conflict", 409],
    ["rate_limited", 429],
    ["failed", 500],
    ["circuit_open", 503],
    ["timeout", 504],
  ])("gets %s as status %i, with Retry-After", async (code, status) => {
    const error = new AgentError(code, "No.", { retryAfterMs: 1200 });
    const { url } = await served(http, scriptedAgent({ script: [error, error] }));
    for (const path of ["process", "stream"]) {
      const response = await post(`${url}/${path}`, { content: "hi" });
      expect([response.status, response.headers.get("retry-after")]).toEqual([status, "2"]);
      expect((await response.json()).error).toMatchObject({
        code,
        message: "No.",
        retryAfterMs: 1200,
      });
    }
  });

  it.each([
    ["", "it is empty"],
    ["hi", "it is not JSON"],
    ['"hi"', "not a JSON object"],
    ['{"text": "hi"}', 'Send {"content": …}'],
    ['{"content": "hi", "role": "boss"}', "role"],
  ])("is told what is wrong with the body %j", async (body, problem) => {
    const response = await post(`${(await served(http, echo)).url}/process`, body);
    expect(response.status).toBe(400);
    expect((await response.json()).error.message).toContain(problem);
  });

  it("may start its body with a byte order mark", async () => {
    const response = await post(
      `${(await served(http, echo)).url}/process`,
      '\ufeff{"content": "hi"}',
    );
    expect((await response.json()).content).toBe("hi");
  });

  it("is told the routes, and the methods of each", async () => {
    const { url } = await served(http, echo);
    expect((await (await fetch(url)).json()).error.message).toContain("POST /process");
    const response = await fetch(`${url}/process`);
    expect([response.status, response.headers.get("allow")]).toEqual([405, "POST"]);
  });
});

it("answers probes without credentials, and is no longer ready once it drains", async () => {
  const leaf = scriptedAgent();
  const { server, url } = await served(http, leaf, { auth });
  const statuses = () =>
    Promise.all(
      ["health", "ready", "live"].map(async (path) => (await fetch(`${url}/${path}`)).status),
    );
  expect(await statuses()).toEqual([200, 200, 200]);

  const pending = post(`${url}/process`, { content: "hi" }, { authorization: "Bearer t" });
  const running = await leaf.next();
  server.close();
  expect(await statuses()).toEqual([503, 503, 200]);
  running.reply("done");
  expect((await pending).status).toBe(200);
});

it("lists and describes the agents that a caller may call", async () => {
  const typed = defineAgent("typed", () => reply(1), {
    description: "Counts.",
    inputSchema: z.object({ text: z.string() }),
  });
  const { url } = await served(http, [typed, echo], { auth, scopes: { echo: ["admin"] } });
  const read = async (path) =>
    (await fetch(`${url}/${path}`, { headers: { authorization: "Bearer t" } })).json();

  expect((await read("agents")).agents).toMatchObject([
    { name: "typed", description: "Counts.", inputSchema: { required: ["text"] } },
  ]);
  const description = await read("openapi.json");
  expect(await new Validator().validate(description)).toEqual({ valid: true });
  expect(description.components.schemas.Request.properties.agent.enum).toEqual(["typed"]);
  for (const path of ["agents", "openapi.json"]) {
    const refusal = await fetch(`${url}/${path}`);
    expect([refusal.status, refusal.headers.get("www-authenticate")]).toEqual([401, "Bearer"]);
  }
});

describe("browsers", () => {
  const allowedOrigins = ["https://app.example/"];

  it("refuses a page unless its origin is listed", async () => {
    const leaf = scriptedAgent({ script: ["ok"] });
    const { url } = await served(http, leaf, { allowedOrigins });
    const from = (origin) => post(`${url}/process`, { content: "hi" }, { origin });
    for (const origin of ["https://other.example", "http://app.example", "null"]) {
      expect((await from(origin)).status).toBe(403);
    }
    expect(leaf.calls).toEqual([]);

    const allowed = await from("https://app.example");
    expect(allowed.headers.get("access-control-allow-origin")).toBe("https://app.example");
    const preflight = await fetch(`${url}/process`, {
      method: "OPTIONS",
      headers: { origin: "https://app.example", "access-control-request-headers": "authorization" },
    });
    expect(preflight.headers.get("access-control-allow-headers")).toBe("authorization");
  });

  it("checks Host on loopback", async () => {
    const { url } = await served(http, echo, { allowedHosts: ["Proxy.example"] });
    const statusFor = async (host) =>
      (await once(get(`${url}/agents`, { headers: { host } }), "response"))[0].resume().statusCode;
    const hosts = [
      "localhost:1",
      "[::1]",
      "proxy.example:80",
      "rebound.example",
      "127.0.0.1.example",
    ];
    expect(await Promise.all(hosts.map(statusFor))).toEqual([200, 200, 200, 403, 403]);
  });

  it("does both for a WebSocket", async () => {
    const { url } = await served({ scheme: "ws" }, echo, { allowedOrigins });
    for (const headers of [{ origin: "https://other.example" }, { host: "rebound.example" }]) {
      const refusal = await failureOf(once(new WebSocket(url, { headers }), "open"));
      expect(refusal.message).toContain("403");
    }
    const socket = new WebSocket(url, { origin: "https://app.example" });
    await once(socket, "open");
    socket.terminate();
  });
});
