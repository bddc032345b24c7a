import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { bearerAuth } from "@shalejs/wire";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { client, dashboard, exportOf, hex, listening } from "./fixtures/server.ts";
import { pageIn } from "./http/page.ts";
import { DASHBOARD_SCOPES, startDashboard } from "./index.ts";

const someSpan = (more = {}) => ({ trace: hex(16), id: "a", ...more });

describe("access", () => {
  it("keeps reading and writing apart", async () => {
    const entries = Object.entries(DASHBOARD_SCOPES).map(([userId, scopes]) => [
      userId,
      { userId, scopes },
    ]);
    const { url } = await dashboard({ auth: bearerAuth(Object.fromEntries(entries)) });
    const statusesFor = async (token) => {
      const { send, post } = client(url, token);
      const reads = ["/health", "/api/session", "/api/runs", "/api/map", "/api/v1/ping"].map(
        (path) => send(path),
      );
      const writes = [post("/v1/traces", {}), post("/api/v1/agent_instance/register", {})];
      return (await Promise.all([...reads, ...writes])).map(({ status }) => status);
    };
    expect(await statusesFor(undefined)).toEqual([200, 401, 401, 401, 401, 401, 401]);
    expect(await statusesFor("wrong")).toEqual([200, 401, 401, 401, 401, 401, 401]);
    expect(await statusesFor("viewer")).toEqual([200, 200, 200, 200, 403, 403, 403]);
    expect(await statusesFor("agent")).toEqual([200, 200, 403, 403, 200, 200, 200]);
    expect(await statusesFor("operator")).toEqual([200, 200, 200, 200, 200, 200, 200]);
    expect((await client(url, "agent").send("/api/live")).status).toBe(403);
    expect((await client(url).send("/api/v1/ping")).body).toMatchObject({
      status: "error",
      code: "not_authenticated",
    });
    expect(await client(url, "viewer").get("/api/session")).toMatchObject({ userId: "viewer" });
  });

  it("gives stored payloads to no token that may only write", async () => {
    const as = (scopes) => ({ userId: scopes.join(), scopes });
    const auth = bearerAuth({ all: as(["runs:write", "runs:read"]), agent: as(["runs:write"]) });
    const { url } = await dashboard({ auth });
    const [owner, other] = [client(url, "all"), client(url, "agent")];
    const instance = await owner.register();
    const payload = { note: "private" };
    await owner.record(`/agent_instance/${instance.id}/record_quality`, { name: "q", payload });
    expect(await owner.createSpan(instance, { id: "s", payload })).toMatchObject({ payload });

    const start = { _type: "agent_instances/start", agent_instance_id: instance.id };
    const answers = [
      await other.get(`/api/v1/agent_instance/${instance.id}`),
      await other.createSpan(instance, { id: "s" }),
      await other.record("/agent_spans/s/finish", {}),
      (await other.post("/api/v1/bulk", { items: [{ ...start, idempotency_key: hex(8) }] })).body,
    ];
    expect(JSON.stringify(answers)).not.toContain("private");
  });

  it("answers its own page and listed ones, and no other origin or host name", async () => {
    const { url } = await dashboard({ allowedOrigins: ["https://app.example"] });
    const answerTo = async (headers, method = "GET") => {
      const [response] = await once(
        request(`${url}/api/runs`, { headers, method }).end(),
        "response",
      );
      return response.resume();
    };
    const own = await answerTo({ origin: url });
    expect([own.statusCode, own.headers["content-security-policy"]]).toEqual([
      200,
      expect.stringContaining("default-src 'none'"),
    ]);
    expect(await answerTo({ origin: "https://app.example" }, "OPTIONS")).toMatchObject({
      statusCode: 204,
      headers: { "access-control-allow-origin": "https://app.example" },
    });
    for (const headers of [
      { origin: "https://other.example" },
      { origin: "null" },
      { host: "other.example" },
      { host: "other.example", origin: "http://other.example" },
    ]) {
      expect((await answerTo(headers)).statusCode).toBe(403);
    }
  });
});

describe("bad requests", () => {
  it("get an answer that names the cause", async () => {
    const { send, post, register } = await dashboard({ maxMessageBytes: 10_000 });
    const raw = (body, headers = {}) => send("/v1/traces", { method: "POST", body, headers });
    const { id } = await register();
    const create = (more) =>
      post("/api/v1/agent_spans", {
        details: { agent_instance_id: id, schema_name: "s", status: "active", ...more },
      });
    const deep = JSON.parse(`${'{"a":'.repeat(201)}1${"}".repeat(201)}`);
    const resource = { attributes: [{ key: "a", value: { stringValue: { toString: 1 } } }] };
    const item = { _type: "agent_instances/register", idempotency_key: "same-key" };
    const cases = [
      [send("/api/runs?status=ok"), 400, "status must be one of active"],
      [send("/api/runs?limit=0"), 400, "limit must be from 1 to 500"],
      [send("/api/runs?since=yesterday"), 400, "since must be milliseconds"],
      [send("/api/runs?cursor=x"), 400, "cursor must be"],
      [send("/api/runs?agnet=a"), 400, "There is no parameter"],
      [send("/api/map?since=2&until=1"), 400, "since must be before until"],
      [send("/api/runs/%E0%A4"), 400, "not percent-encoded"],
      [send("/api/runs/none"), 404, "no such run"],
      [post("/v1/metrics", {}), 404, "Traces go to /v1/traces"],
      [send("/v1/traces"), 405, "takes POST"],
      [raw("{", {}), 400, "not JSON"],
      [raw("{}", { "content-type": "text/plain" }), 415, "Content-Type must be"],
      [raw("{}", { "content-encoding": "gzip" }), 400, "not valid gzip"],
      [raw(gzipSync(" ".repeat(10_001)), { "content-encoding": "gzip" }), 413, "maxMessageBytes"],
      [
        raw(Buffer.from([10, 99, 1]), { "content-type": "application/x-protobuf" }),
        400,
        "cut short",
      ],
      [post("/v1/traces", { resource_spans: [] }), 400, "camelCase"],
      [post("/v1/traces", { resourceSpans: [1] }), 400, "resourceSpans must be a list"],
      [post("/v1/traces", { resourceSpans: [{ resource }] }), 400, "stringValue must be text"],
      [create({ started_at: "today" }), 422, "details.started_at: must be an ISO 8601 time"],
      [create({ payload: deep }), 422, "at most 200 levels"],
      [create({ agent_instance_id: "none" }), 404, "Register it first"],
      [post("/api/v1/bulk", { items: [item, item] }), 422, "its own idempotency_key"],
    ];
    for (const [pending, status, cause] of cases) {
      const { body, ...answer } = await pending;
      const text = Buffer.isBuffer(body) ? String(body) : JSON.stringify(body);
      expect([answer.status, text]).toEqual([status, expect.stringContaining(cause)]);
    }
  });

  it("cost only the bad spans of an export", async () => {
    const server = await dashboard();
    const body = exportOf([
      someSpan({ id: "good" }),
      someSpan({ trace: "0".repeat(32) }),
      someSpan(),
    ]);
    body.resourceSpans[0].scopeSpans[0].spans[2].startTimeUnixNano = undefined;
    const headers = {
      "content-encoding": "gzip",
      "content-type": "Application/JSON; charset=utf-8",
    };
    const init = { method: "POST", headers, body: gzipSync(`\ufeff${JSON.stringify(body)}`) };
    expect((await server.send("/v1/traces", init)).body).toEqual({
      partialSuccess: { rejectedSpans: 2, errorMessage: expect.stringContaining("traceId") },
    });
    expect((await server.get("/api/runs")).items).toMatchObject([{ name: "good" }]);
  });
});

describe("live updates", () => {
  it("reach the readers of every server, once, and end when the server closes", async () => {
    const subscribers = new Set();
    const fanOut = {
      publish: (message) => [...subscribers].map(({ onMessage }) => onMessage(message)),
      subscribe(onMessage, onGap) {
        const subscriber = { onMessage, onGap };
        subscribers.add(subscriber);
        return () => subscribers.delete(subscriber);
      },
    };
    const servers = [await dashboard({ fanOut, maxStreams: 1 }), await dashboard({ fanOut })];
    const readers = await Promise.all(servers.map(({ url }) => listening(url)));
    expect((await servers[0].send("/api/live")).status).toBe(503);
    const span = someSpan();
    await servers[0].trace(span);
    await vi.waitFor(() => expect(readers[1].heard).toHaveLength(2), 20_000);
    for (const { onGap } of subscribers) onGap();

    await Promise.all(servers.map((server) => server.close()));
    await Promise.all(readers.map(({ ended }) => ended));
    const events = [{ type: "reset" }, { type: "runs", ids: [span.trace] }, { type: "reset" }];
    expect(readers.map(({ heard }) => heard)).toEqual([events, events]);
    expect(subscribers.size).toBe(0);
  });
});

it("serves the page's files, and the page itself at its own paths", async () => {
  const folder = mkdtempSync(join(tmpdir(), "shale-page-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const page = pageIn(join(folder, "web"));
  await expect(page("/")).rejects.toThrow("not built");
  mkdirSync(join(folder, "web/assets"), { recursive: true });
  for (const name of ["web/index.html", "web/assets/a.js", "beside"])
    writeFileSync(join(folder, name), name);

  const paths = ["/", "/runs/a.b", "/../beside", "/assets/a.js", "/assets/gone.js", "/api/none"];
  const answers = await Promise.all(paths.map(page));
  expect(answers.map((answer) => answer?.body.toString())).toEqual([
    ...Array(3).fill("web/index.html"),
    "web/assets/a.js",
    undefined,
    undefined,
  ]);
  expect(answers[0].headers["cache-control"]).toBe("no-cache");
  expect(answers[3].headers["content-type"]).toContain("text/javascript");
});

it("refuses to start with a bad option or a port in use", async () => {
  const port = Number(new URL((await dashboard()).url).port);
  await expect(startDashboard({ port })).rejects.toThrow("the port is in use");
  await expect(startDashboard({ port: 70_000 })).rejects.toThrow("port must be");
  await expect(startDashboard({ host: "http://127.0.0.1" })).rejects.toThrow("host must be");
  await expect(startDashboard({ store: "mysql://a:secret@b" })).rejects.toThrow("not mysql:…");
  await expect(startDashboard({ tls: {} })).rejects.toThrow("needs a certificate");
});
