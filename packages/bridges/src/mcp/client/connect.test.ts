import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { createMcpHandler } from "@modelcontextprotocol/server";
import { AgentError, defineAgent, message, reply, wrap } from "@shalejs/core";
import { llm } from "@shalejs/llm";
import { scriptedModel } from "@shalejs/llm/testing";
import { retry, timeout } from "@shalejs/middleware";
import { scriptedAgent } from "@shalejs/testing";
import { bearerAuth } from "@shalejs/wire";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { foreign, served } from "../../fixtures/http-server.ts";
import { officialServer } from "../fixtures/official-server.ts";
import { connectMcp, mcp } from "../index.ts";

async function connect(...args: Parameters<typeof connectMcp>) {
  const connection = await connectMcp(...args);
  onTestFinished(connection.close);
  return connection;
}

async function official() {
  const [waiting, responses] = [[] as AbortSignal[], []];
  const handler = createMcpHandler(() => officialServer((signal) => waiting.push(signal)));
  const url = await foreign(async (request, response) => {
    const left = new AbortController();
    responses.push(response.on("close", () => left.abort()));
    const { method, headers } = request;
    const body = method === "POST" ? await buffer(request) : undefined;
    const answer = await handler.fetch(
      new Request(url, { method, headers, body, signal: left.signal }),
    );
    response.writeHead(answer.status, Object.fromEntries(answer.headers));
    if (answer.body) Readable.fromWeb(answer.body).pipe(response);
    else response.end();
  });
  return { url, waiting, cut: () => responses.at(-1).destroy() };
}

describe.each([true, false])("the official server, with negotiate: %s", (negotiate) => {
  test("gives data, text, blocks and failures as a tool's results", async () => {
    const { tool } = await connect((await official()).url, { negotiate });
    expect(await tool("math_add").execute({ a: 1, b: 2 })).toEqual({
      success: true,
      data: { sum: 3 },
    });
    expect(await tool("math_add").execute({ a: "x" })).toMatchObject({ success: false });
    expect(await tool("pid").execute({})).toEqual({ success: true, data: String(process.pid) });
    expect(await tool("picture").execute({})).toMatchObject({
      data: { content: [{ type: "image" }] },
    });
    expect(await tool("fail").execute({})).toEqual({
      success: false,
      error: "It broke.",
      code: "failed",
    });
  });

  test("reports progress, and a call fails when its stream breaks", async () => {
    const { url, cut } = await official();
    const { tool } = await connect(url, { negotiate });
    const onProgress = vi.fn(cut);
    expect(await tool("wait").execute({}, { onProgress })).toMatchObject({ code: "unavailable" });
    expect(onProgress.mock.calls).toMatchObject([[{ progress: 1, total: 2, message: "Half." }]]);
  });
});

test("a cancel reaches the official server, and a timeout layer ends a call", async () => {
  const { url, waiting } = await official();
  const wait = (await connect(url)).tool("wait");
  const stop = new AbortController();
  const pending = wait.execute({}, { signal: stop.signal, onProgress: () => stop.abort() });
  await expect(pending).rejects.toMatchObject({ code: "cancelled" });
  await vi.waitFor(() => expect(waiting[0].aborted).toBe(true), 10_000);
  expect(await wrap(wait, timeout({ ms: 20 })).execute({})).toMatchObject({ code: "timeout" });
});

test("a model is shown a server's tools, and uses them", async () => {
  const { tools } = await connect((await official()).url, { only: ["math.add"], prefix: "o_" });
  const model = scriptedModel(({ messages }) =>
    messages.length === 1
      ? { toolCalls: [{ name: "o_math_add", input: { a: 2, b: 3 } }] }
      : messages.at(-1).text,
  );
  const output = await llm({ name: "helper", model, tools }).process(message("2 + 3?"));
  expect(output.content).toBe('{"sum":5}');
  expect(model.requests[0].body.tools).toMatchObject([
    { description: "Adds.", inputSchema: { required: ["a", "b"] } },
  ]);
});

test.each([true, false])(
  "a server's output schema is not run (negotiate: %s)",
  async (negotiate) => {
    const outputSchema = z.object({ word: z.string().regex(/^(a+)+$/) });
    const odd = defineAgent("odd", () => reply({ word: "b" }), { outputSchema });
    const { url } = await served([odd], { bridges: [mcp()] });
    const { tool } = await connect(`${url}/mcp`, { negotiate });
    expect(await tool("odd").execute({ input: "" })).toEqual({
      success: true,
      data: { word: "b" },
    });
  },
);

test("between two Shale ends, a failure keeps its code, and a ring is stopped", async () => {
  const agent = scriptedAgent({
    script: [new AgentError("overloaded", "Busy."), "done", new AgentError("conflict", "No.")],
  });
  const ring = defineAgent("ring", async (_, call) =>
    reply(await tool("ring").execute({ input: "" }, call)),
  );
  const { url } = await served([agent, ring], { bridges: [mcp()], maxHops: 2 });
  const { tool } = await connect(`${url}/mcp`);
  const retried = wrap(tool("scripted"), retry({ initialDelayMs: 1 }));
  expect(await retried.execute({ input: "hi" })).toEqual({ success: true, data: "done" });
  expect(await retried.execute({ input: "hi" })).toMatchObject({ code: "conflict" });
  expect(JSON.stringify(await tool("ring").execute({ input: "" }))).toContain("crossed over 2");
});

test.each([true, false])("a failure to connect says why (negotiate: %s)", async (negotiate) => {
  const auth = bearerAuth({ ann: { userId: "ann", scopes: ["agent:execute"] } });
  const { url } = await served([scriptedAgent()], { bridges: [mcp()], auth });
  await expect(connect(`${url}/mcp`, { negotiate })).rejects.toMatchObject({
    code: "unauthenticated",
  });
  await expect(connect(`${url}/other`, { negotiate })).rejects.toMatchObject({ code: "not_found" });
  await expect(connect(`${url}/mcp`, { negotiate, token: "ann", only: ["x"] })).rejects.toThrow(
    "The tools are: scripted.",
  );
  await expect(connect({ command: "./no-such-server" }, { negotiate })).rejects.toThrow("ENOENT");
});
