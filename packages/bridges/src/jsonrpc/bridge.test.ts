import { AgentError, defineAgent, defineTool, reply } from "@shalejs/core";
import { reportUsage } from "@shalejs/core/toolkit";
import { scriptedAgent } from "@shalejs/testing";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { auth, echo, start, upper } from "./fixtures/rpc.ts";
import { jsonRpc } from "./index.ts";

const subtract = defineTool({
  name: "math/subtract",
  inputSchema: z.tuple([z.number(), z.number()]),
  execute: ([a, b]) => a - b,
});

test("agent/execute answers with the output, and the call has the context", async () => {
  const who = defineAgent("who", ({ metadata }, call) => {
    reportUsage(call, "who", { requests: 1, inputTokens: 3, outputTokens: 4 });
    return reply([call.sessionId, call.userId, call.remainingMs() <= 5000, metadata.history]);
  });
  const rpc = (await start([who, upper])).as();
  const result = await rpc.request("agent/execute", {
    agent: "who",
    input: null,
    metadata: { history: [{ role: "system" }, { role: "user" }] },
    context: { session_id: "s1", user: "ann", timeout_ms: 5000 },
  });
  expect(result).toMatchObject({
    output: ["s1", "ann", true, [{ role: "user" }]],
    metadata: { duration: expect.any(Number), tokens: 7 },
  });
  const plural = await rpc.request("agents/execute", { agent_name: "upper", input: "hi" });
  expect(plural.output).toBe("HI");
});

test("agents are listed and described with their schemas, to those who may call them", async () => {
  const typed = defineAgent("typed", reply, { description: "Typed.", inputSchema: z.string() });
  const { as } = await start([typed, echo], {}, { auth, scopes: { echo: ["admin"] } });
  const entry = { name: "typed", description: "Typed.", input_schema: { type: "string" } };
  expect(await as("ann").request("agent/list", [])).toMatchObject([entry]);
  expect(await as("ann").request("agent/describe", { agent: "typed" })).toMatchObject(entry);
  await expect(as("ann").request("agent/describe", { agent: "echo" })).rejects.toMatchObject({
    code: -32_007,
  });
});

test.each([
  ['{"jsonrpc":"2.0","method":"foobar,"params":"bar","baz]', null, -32_700],
  ["", null, -32_700],
  ['{"jsonrpc":"2.0","method":1,"params":"bar"}', null, -32_600],
  ["[]", null, -32_600],
  ["null", null, -32_600],
  ['{"jsonrpc":"1.0","method":"agent/list","id":1}', 1, -32_600],
  ['{"jsonrpc":"2.0","method":"agent/list","id":{}}', null, -32_600],
  ['{"jsonrpc":"2.0","method":"agent/list","id":9007199254740993}', null, -32_600],
  ['{"jsonrpc":"2.0","method":"agent/list","params":3,"id":1}', 1, -32_600],
  ['{"jsonrpc":"2.0","method":"constructor","id":"1"}', "1", -32_601],
  ['{"jsonrpc":"2.0","method":"agent/execute","params":{},"id":null}', null, -32_602],
  ['{"jsonrpc":"2.0","method":"agent/execute","params":{"input":1,"x":1},"id":0}', 0, -32_602],
  ['{"jsonrpc":"2.0","method":"math/subtract","params":["a"],"id":2}', 2, -32_602],
  [
    '{"jsonrpc":"2.0","method":"agent/execute","params":{"agent":"x","input":1},"id":3}',
    3,
    -32_001,
  ],
])("%s is answered with the id %s and the error %i", async (body, id, code) => {
  const { post } = await start([echo], { methods: [subtract] });
  expect(await (await post(body)).json()).toMatchObject({ jsonrpc: "2.0", id, error: { code } });
});

test("a batch answers each request, and notifications run with no answer", async () => {
  const counted = scriptedAgent({ script: ["one", "two"] });
  const { post } = await start([counted], { methods: [subtract], maxBatch: 4 });
  const notification = { jsonrpc: "2.0", method: "agent/execute", params: { input: 1 } };
  const request = { jsonrpc: "2.0", method: "math/subtract", params: [42, 23], id: "a" };
  const unknown = { jsonrpc: "2.0", method: "nothing" };
  expect(
    await (await post(JSON.stringify([request, notification, 1, unknown]))).json(),
  ).toMatchObject([
    { id: "a", result: 19 },
    { id: null, error: { code: -32_600 } },
  ]);
  const silent = await post(JSON.stringify([notification, unknown]));
  expect([silent.status, await silent.text(), counted.calls.length]).toEqual([204, "", 2]);
  const tooMany = await (await post(JSON.stringify(Array(5).fill(request)))).json();
  expect(tooMany.error.message).toContain("maxBatch");
});

test("the answers of a batch share the size limit", async () => {
  const big = defineAgent("big", () => reply("x".repeat(600)));
  const { post } = await start([big], {}, { maxMessageBytes: 1000 });
  const batch = [1, 2].map((id) => ({
    jsonrpc: "2.0",
    method: "agent/execute",
    params: { input: 1 },
    id,
  }));
  expect(await (await post(JSON.stringify(batch))).json()).toMatchObject([
    { result: { output: "x".repeat(600) } },
    { error: { data: { code: "too_large" } } },
  ]);
});

test("a failure keeps its code and wait hint, and an unexpected one loses its text", async () => {
  const limited = new AgentError("rate_limited", "Slow down.", { retryAfterMs: 50 });
  const secret = new Error("password hunter2");
  const leak = defineTool({ name: "leak", execute: () => Promise.reject(secret) });
  const onError = vi.fn();
  const agent = scriptedAgent({ script: [limited, secret] });
  const rpc = (await start([agent], { methods: [leak] }, { onError })).as();
  await expect(rpc.request("agent/execute", { input: 1 })).rejects.toMatchObject({
    code: -32_005,
    message: "Slow down.",
    data: { code: "rate_limited", retryable: true, retry_after_ms: 50 },
  });
  await expect(rpc.request("agent/execute", { input: 1 })).rejects.toThrow("log has the cause");
  await expect(rpc.request("leak", {})).rejects.toThrow("log has the cause");
  expect(onError.mock.calls.map(([error]) => error)).toEqual([secret, secret]);
});

test("resources come from the provider, which sees the verified user", async () => {
  const resources = {
    list: () => [{ uri: "hap://me", name: "me" }],
    read: (uri, call) => (uri === "hap://me" ? { user: call.userId } : undefined),
  };
  const rpc = (await start([echo], { resources }, { auth })).as("ann");
  const listed = [{ uri: "hap://me", name: "me", mime_type: "application/json" }];
  expect(await rpc.request("resources/list", {})).toEqual(listed);
  const asBob = { uri: "hap://me", context: { user: "bob" } };
  expect(await rpc.request("resources/read", asBob)).toEqual({ user: "ann" });
  await expect(rpc.request("resources/read", { uri: "hap://x" })).rejects.toMatchObject({
    code: -32_004,
  });
});

test("a call without the right token or scope is refused", async () => {
  const agent = scriptedAgent({ script: ["ran"] });
  const scopes = { "math/subtract": ["admin"] };
  const { as, post } = await start([agent], { methods: [subtract], scopes }, { auth });
  for (const token of [undefined, "wrong"]) {
    const response = await post('{"jsonrpc":"2.0","method":"agent/list","id":1}', token);
    expect([response.status, (await response.json()).error.code]).toEqual([401, -32_007]);
  }
  const needs = (token: string, method: string, params: object, scope: string) =>
    expect(as(token).request(method, params)).rejects.toMatchObject({
      code: -32_007,
      message: expect.stringContaining(`"${scope}"`),
    });
  await needs("nobody", "agent/execute", { input: 1 }, "agent:execute");
  await needs("ann", "math/subtract", [2, 1], "admin");
  for (const [scope, methods] of Object.entries({
    "graph:create": ["graph/create", "graph/delete", "graphs/create"],
    "workflow:run": ["workflow/run", "workflow/resume", "workflow/cancel", "workflow/delete"],
    "workflow:read": ["workflow/get", "workflow/list"],
    "resource:read": ["resources/list", "resources/read"],
  })) {
    for (const method of methods) await needs("caller", method, {}, scope);
  }
  expect(agent.calls).toEqual([]);
  expect(await as("root").request("math/subtract", [2, 1])).toBe(1);
});

test("a misspelt scope or a taken method name is refused at the start", () => {
  expect(() => jsonRpc({ scopes: { "graph/make": [] } })).toThrow("not a method");
  const twin = defineTool({ name: "agent/list", execute: () => [] });
  expect(() => jsonRpc({ methods: [twin] })).toThrow("taken or reserved");
});
