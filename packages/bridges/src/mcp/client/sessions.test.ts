import type { IncomingMessage, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { WebStandardStreamableHTTPServerTransport } from "@modelcontextprotocol/server";
import { expect, onTestFinished, test, vi } from "vitest";
import { foreign } from "../../fixtures/http-server.ts";
import { officialServer } from "../fixtures/official-server.ts";
import { connectMcp } from "../index.ts";

type Intercept = (request: IncomingMessage, response: ServerResponse) => unknown;

/** The official server with a session, as before the revision of 2026. */
async function stateful(server = officialServer()) {
  const ended = vi.fn();
  const transport = new WebStandardStreamableHTTPServerTransport({
    sessionIdGenerator: () => "s1",
    onsessionclosed: ended,
  });
  await server.connect(transport);
  onTestFinished(() => server.close());
  const site = { ended, openPosts: 0, intercept: (() => false) as Intercept };
  const url = await foreign(async (request, response) => {
    if (site.intercept(request, response)) return;
    const { method, headers } = request;
    const body = method === "POST" ? await buffer(request) : undefined;
    if (body) site.openPosts++;
    if (body) response.on("close", () => site.openPosts--);
    const answer = await transport.handleRequest(new Request(url, { method, headers, body }));
    response.writeHead(answer.status, Object.fromEntries(answer.headers));
    if (answer.body) Readable.fromWeb(answer.body).pipe(response);
    else response.end();
  });
  const connect = async (options = {}) => {
    const connection = await connectMcp(url, { negotiate: false, ...options });
    onTestFinished(connection.close);
    return connection;
  };
  return Object.assign(site, { connect });
}

test("a cancel reaches the server, and leaves no request open", async () => {
  const waiting: AbortSignal[] = [];
  const site = await stateful(officialServer((signal) => waiting.push(signal)));
  const stop = new AbortController();
  const call = { signal: stop.signal, onProgress: () => stop.abort() };
  const pending = (await site.connect()).tool("wait").execute({}, call);
  await expect(pending).rejects.toMatchObject({ code: "cancelled" });
  await vi.waitFor(() => expect([waiting[0].aborted, site.openPosts]).toEqual([true, 0]), 4000);
});

test("closing ends the server's session", async () => {
  const site = await stateful();
  await (await site.connect()).close();
  expect(site.ended.mock.calls).toEqual([["s1"]]);
});

test("closing gives up on a server that does not answer the end of its session", async () => {
  const site = await stateful();
  const { close } = await site.connect();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const asked = new Promise((resolve) => {
    site.intercept = ({ method }) => method === "DELETE" && !resolve(method);
  });
  const closing = close();
  expect(await asked).toBe("DELETE");
  await vi.advanceTimersByTimeAsync(2000);
  await closing;
  expect(site.ended).not.toHaveBeenCalled();
});

test("closing does not wait for a server that never answers", async () => {
  const site = await stateful();
  const { tool, close } = await site.connect({ connectTimeoutMs: 600_000 });
  site.intercept = (_, response) => response.writeHead(404).end();
  expect(await tool("pid").execute({})).toMatchObject({ code: "unavailable" });
  const asked = new Promise((resolve) => {
    site.intercept = ({ method }) => method !== "POST" || !resolve(true);
  });
  const reconnecting = tool("pid").execute({});
  await asked;
  await close();
  expect(await reconnecting).toMatchObject({ code: "cancelled" });
});

test.each([
  [429, { "retry-after": "7" }, { code: "rate_limited", retryAfterMs: 7000 }],
  [403, { "www-authenticate": 'Bearer error="insufficient_scope"' }, { code: "forbidden" }],
])("a refusal with status %i keeps its meaning", async (status, headers, failure) => {
  const site = await stateful();
  const { tool } = await site.connect();
  site.intercept = (_, response) => response.writeHead(status, headers).end();
  expect(await tool("pid").execute({})).toMatchObject(failure);
  await expect(site.connect({ negotiate: true })).rejects.toMatchObject(failure);
});

test("a redirect to another origin is not followed, so the token stays", async () => {
  const [site, other] = [await stateful(), vi.fn()];
  const location = await foreign(other);
  site.intercept = (_, response) => response.writeHead(307, { location }).end();
  await expect(site.connect({ token: "secret" })).rejects.toThrow("307");
  expect(other).not.toHaveBeenCalled();
});

test("two tools whose names become one are refused", async () => {
  const server = officialServer();
  server.registerTool("math_add", {}, () => ({ content: [] }));
  await expect((await stateful(server)).connect()).rejects.toThrow('"math.add" and "math_add"');
});
