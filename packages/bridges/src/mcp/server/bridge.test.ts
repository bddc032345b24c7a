import { PassThrough } from "node:stream";
import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { StdioServerTransport } from "@modelcontextprotocol/server/stdio";
import { defineAgent, defineTool, reply } from "@shalejs/core";
import { graph } from "@shalejs/graph";
import { defineState } from "@shalejs/state";
import { memoryStore } from "@shalejs/store";
import { scriptedAgent } from "@shalejs/testing";
import { bearerAuth } from "@shalejs/wire";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { served } from "../../fixtures/http-server.ts";
import { mcp, serveMcpStdio } from "../index.ts";

const tree = z.union([z.string(), z.array(z.lazy(() => tree))]);
const count = defineAgent("count", ({ content }) => reply([content].flat(9).length), {
  inputSchema: tree,
});
const add = defineTool({
  name: "add",
  description: "Adds.",
  inputSchema: z.object({ a: z.number(), b: z.number() }),
  execute: ({ a, b }) => ({ sum: a + b }),
});
const auth = bearerAuth({
  ann: { userId: "ann", scopes: ["agent:execute"] },
  root: { userId: "root", scopes: ["agent:execute", "admin"] },
  nobody: { userId: "nobody", scopes: [] },
});
const hello = { name: "scripted", arguments: { input: "hello" } };

describe.each([
  ["2025-11-25", "legacy"],
  ["2026-07-28", { pin: "2026-07-28" }],
])("the official client, at revision %s", (_, mode) => {
  async function connect(transport) {
    const client = new Client({ name: "test", version: "1" }, { versionNegotiation: { mode } });
    onTestFinished(() => client.close());
    await client.connect(transport);
    return client;
  }
  const overHttp = (url: string, token?: string) => {
    const requestInit = { headers: token ? { authorization: `Bearer ${token}` } : {} };
    return connect(new StreamableHTTPClientTransport(new URL(`${url}/mcp`), { requestInit }));
  };
  const OPEN = {
    http: async (agents, { tools, onError } = {}) =>
      overHttp((await served(agents, { bridges: [mcp({ tools })], onError })).url),
    async stdio(agents, options) {
      const [input, output] = [new PassThrough(), new PassThrough()];
      const server = await serveMcpStdio(agents, { ...options, input, output });
      onTestFinished(() => server.close({ graceMs: 0 }));
      // Lines of JSON are the same in both directions.
      return connect(new StdioServerTransport(output, input));
    },
  };

  describe.each(["http", "stdio"])("over %s", (transport) => {
    test("lists and calls agents and tools", async () => {
      const agent = scriptedAgent({ script: ["hi"] });
      const client = await OPEN[transport]([agent, count], { tools: [add] });
      const { tools } = await client.listTools();
      expect(tools).toMatchObject([
        { name: "scripted", inputSchema: { properties: { input: { type: "string" } } } },
        { name: "count", inputSchema: { required: ["input"] } },
        { name: "add", description: "Adds.", inputSchema: { required: ["a", "b"] } },
      ]);
      expect(JSON.stringify(tools[1])).toContain('"$ref":"#/properties/input"');

      const traceparent = `00-${"1".repeat(32)}-${"2".repeat(16)}-01`;
      const greeted = await client.callTool({
        ...hello,
        _meta: { "shale/session_id": "s1", traceparent },
      });
      expect(greeted.content).toEqual([{ type: "text", text: "hi" }]);
      const [{ input, call }] = agent.calls;
      expect([input.content, call.sessionId, call.hops, call.trace]).toEqual([
        "hello",
        "s1",
        1,
        { traceparent },
      ]);
      const counted = await client.callTool({ name: "count", arguments: { input: ["a", ["b"]] } });
      expect(counted.content[0].text).toBe("2");
      const sum = await client.callTool({ name: "add", arguments: { a: 1, b: 2 } });
      expect(sum.structuredContent).toEqual({ sum: 3 });
    });

    test("reads failures as results, without the text of an unexpected one", async () => {
      const [secret, onError] = [new Error("password hunter2"), vi.fn()];
      const leak = defineTool({ name: "leak", execute: () => Promise.reject(secret) });
      const client = await OPEN[transport]([scriptedAgent({ script: [secret] })], {
        tools: [add, leak],
        onError,
      });
      const failure = async (params) => {
        const { isError, content } = await client.callTool(params);
        return isError && content[0].text;
      };
      expect(await failure(hello)).toContain("log has the cause");
      expect(await failure({ name: "leak" })).toContain("log has the cause");
      expect(onError.mock.calls.map(([error]) => error)).toEqual([secret, secret]);
      expect(await failure({ name: "add", arguments: { a: 1 } })).toContain("b: ");
      expect(await failure({ name: "scripted" })).toContain('needs the argument "input"');
      await expect(failure({ name: "other" })).rejects.toMatchObject({ code: -32_602 });
    });

    test("gets progress, and cancels", async () => {
      const [agent, stop] = [scriptedAgent(), new AbortController()];
      const onprogress = vi.fn(() => stop.abort());
      const client = await OPEN[transport]([agent]);
      client.callTool(hello, { onprogress, signal: stop.signal }).catch(() => {});
      const held = await agent.next();
      held.call.progress({ type: "node.started", node: "find" });
      expect((await held.cancelled()).code).toBe("cancelled");
      expect(onprogress.mock.calls).toEqual([[{ progress: 1, message: "node.started find" }]]);
    });
  });

  test("cancels only its own call, though another client's has the same id", async () => {
    const [agent, stop] = [scriptedAgent(), new AbortController()];
    const { url } = await served([agent], { bridges: [mcp()] });
    const [one, other] = [await overHttp(url), await overHttp(url)];
    one.callTool(hello, { signal: stop.signal }).catch(() => {});
    const first = await agent.next();
    const kept = other.callTool(hello);
    const second = await agent.next();
    stop.abort();
    await first.cancelled();
    second.reply("kept");
    expect((await kept).content[0].text).toBe("kept");
  });

  test("is shown a name that MCP allows, and can call it", async () => {
    const client = await OPEN.http([scriptedAgent({ name: "Triage agent", script: ["hi"] })]);
    const [{ name }] = (await client.listTools()).tools;
    expect(name).toBe("Triage_agent");
    expect((await client.callTool({ ...hello, name })).content[0].text).toBe("hi");
  });

  test("does not take a paused graph for a finished one", async () => {
    const asking = graph("asking", defineState({ sent: z.boolean().optional() }))
      .node("ask", async (_, step) => ({ sent: await step.pause("Send it?") }))
      .entry("ask")
      .build({ store: memoryStore() });
    const client = await OPEN.http([asking]);
    const { isError, content } = await client.callTool({
      name: "asking",
      arguments: { input: {} },
    });
    const [{ runId }] = await asking.runs.list({ status: "paused" });
    expect([isError, content[0].text]).toEqual([true, expect.stringContaining(runId)]);
  });

  test("has a bounded number of calls in flight over stdio", async () => {
    const agent = scriptedAgent();
    const client = await OPEN.stdio([agent], { maxCallsPerConnection: 1 });
    for (const text of ["one", "two"]) {
      const admitted = client.callTool(hello);
      const held = await agent.next();
      expect((await client.callTool(hello))._meta["shale/error"].code).toBe("overloaded");
      held.reply(text);
      expect((await admitted).content[0].text).toBe(text);
    }
  });

  test("is refused without the right token or scope", async () => {
    const agent = scriptedAgent({ script: ["hi"] });
    const bridges = [mcp({ tools: [add], scopes: { add: ["admin"] } })];
    const { url } = await served([agent, count], { bridges, auth, scopes: { count: ["admin"] } });
    for (const token of [undefined, "wrong"]) {
      await expect(overHttp(url, token)).rejects.toMatchObject({ status: 401 });
    }
    const [ann, root, nobody] = await Promise.all(
      ["ann", "root", "nobody"].map((token) => overHttp(url, token)),
    );
    const names = async (client) => (await client.listTools()).tools.map(({ name }) => name);
    expect([await names(nobody), await names(ann), await names(root)]).toEqual([
      [],
      ["scripted"],
      ["scripted", "count", "add"],
    ]);
    await expect(nobody.callTool(hello)).rejects.toThrow('"agent:execute"');
    await expect(ann.callTool({ name: "count" })).rejects.toThrow('"admin"');
    await expect(ann.callTool({ name: "add" })).rejects.toThrow('"admin"');
    await ann.callTool(hello);
    expect(agent.calls.map(({ call }) => call.userId)).toEqual(["ann"]);
  });
});

test("names that a client could not tell apart are refused at the start", async () => {
  expect(() => mcp({ tools: [add, add] })).toThrow('both named "add"');
  expect(() => mcp({ scopes: { ad: [] } })).toThrow("not one of its tools");
  const bridges = [mcp({ tools: [add] })];
  await expect(served([scriptedAgent({ name: "add" })], { bridges })).rejects.toThrow("both named");
  const twins = ["a b", "a_b"].map((name) => scriptedAgent({ name }));
  await expect(served(twins, { bridges })).rejects.toThrow('both named "a_b"');
});
