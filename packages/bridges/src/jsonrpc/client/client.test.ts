import { text } from "node:stream/consumers";
import { AgentError, defineAgent, message, reply, stream, usageOf, wrap } from "@shalejs/core";
import { reportUsage } from "@shalejs/core/toolkit";
import { retry } from "@shalejs/middleware";
import { scriptedAgent } from "@shalejs/testing";
import { JSONRPCServer } from "json-rpc-2.0";
import { expect, onTestFinished, test, vi } from "vitest";
import { foreign } from "../../fixtures/http-server.ts";
import { auth, echo, start } from "../fixtures/rpc.ts";
import { type JsonRpcClientOptions, jsonRpcClient } from "../index.ts";

function client(url: string, options?: JsonRpcClientOptions) {
  const made = jsonRpcClient(url, options);
  onTestFinished(made.close);
  return made;
}

test("an agent streams, reports progress and usage, and is retried like a local one", async () => {
  const usage = { requests: 1, inputTokens: 2, outputTokens: 3 };
  const talk = async (_, call) => {
    call.progress({ type: "began" });
    reportUsage(call, "talk", usage);
    for (const word of ["a", "b"]) await call.emit(word);
    return reply("ab");
  };
  const busy = new AgentError("overloaded", "Busy.", { retryAfterMs: 1 });
  const agent = scriptedAgent({ script: [busy, talk] });
  const far = wrap(
    client((await start([agent])).url).agent("scripted"),
    retry({ initialDelayMs: 1 }),
  );
  const [onProgress, onEvent, chunks] = [vi.fn(), vi.fn(), []];
  const streamed = stream(far, message("hi"), { onProgress, onEvent });
  for await (const chunk of streamed) chunks.push(chunk.content);

  expect([chunks, (await streamed.reply()).content]).toEqual([["a", "b"], "ab"]);
  expect(onProgress.mock.calls).toEqual([[{ type: "began" }]]);
  expect(onEvent.mock.calls.flatMap(([event]) => usageOf(event) ?? [])).toEqual([usage]);
  const [first, second] = agent.calls.map(({ call }) => call);
  expect([second.idempotencyKey, second.idempotencyKeySupplied]).toEqual([
    first.idempotencyKey,
    false,
  ]);
});

test("a cancel reaches the agent, and so does closing the client", async () => {
  const agent = scriptedAgent();
  const rpc = client((await start([agent])).url);
  const stop = new AbortController();
  for (const [signal, end] of [
    [stop.signal, () => stop.abort()],
    [undefined, rpc.close],
  ]) {
    const failure = rpc
      .agent("scripted")
      .process(message(1), { signal })
      .catch((error) => error);
    const held = await agent.next();
    end();
    expect([(await failure).code, (await held.cancelled()).code]).toEqual([
      "cancelled",
      "cancelled",
    ]);
  }
});

test("agents that call each other in a ring are stopped", async () => {
  const ring = defineAgent("ring", (input, call) => far.process(input, call));
  const far = client((await start([ring], {}, { maxHops: 3 })).url).agent("ring");
  await expect(far.process(message(1))).rejects.toThrow("crossed over 3 processes");
});

test("refusals, lost connections and large answers have their codes", async () => {
  const held = scriptedAgent();
  const big = defineAgent("big", () => reply("x".repeat(5000)));
  const { url, cutConnections } = await start([echo, big, held], {}, { auth });
  const codeOf = (name: string, options: JsonRpcClientOptions, call = {}) =>
    client(url, options)
      .agent(name)
      .process(message(1), call)
      .then(
        () => "none",
        ({ code }) => code,
      );
  const ann = { token: () => "ann" };
  const listening = { onProgress() {} };
  expect(await codeOf("echo", ann)).toBe("none");
  expect(await codeOf("echo", {})).toBe("unauthenticated");
  expect(await codeOf("echo", { token: "nobody" })).toBe("forbidden");
  expect(await codeOf("echo", { ...ann, delegate: true }, { userId: "bob" })).toBe("forbidden");
  expect(await codeOf("missing", ann)).toBe("not_found");
  expect(await codeOf("big", { ...ann, maxMessageBytes: 1000 })).toBe("too_large");
  expect(await codeOf("big", { ...ann, maxMessageBytes: 1000 }, listening)).toBe("too_large");
  const lost = codeOf("scripted", ann, listening);
  (await held.next()).call.progress({});
  cutConnections();
  expect(await lost).toBe("unavailable");
});

test("it calls a server of the package json-rpc-2.0", async () => {
  const [server, noted] = [new JSONRPCServer({ errorListener() {} }), vi.fn()];
  server.addMethod("add", ([a, b]) => a + b);
  server.addMethod("note", noted);
  server.addMethod("fail", () => Promise.reject(new Error("Inner text.")));
  const rpc = client(
    await foreign(async (request, response) => {
      const answer = await server.receiveJSON(await text(request));
      response.writeHead(answer ? 200 : 204).end(answer ? JSON.stringify(answer) : undefined);
    }),
  );
  expect(await rpc.request("add", [1, 2])).toBe(3);
  await rpc.notify("note", { a: 1 });
  expect(noted.mock.calls[0][0]).toEqual({ a: 1 });
  expect(
    await rpc.batch([{ method: "add", params: [2, 2] }, { method: "x" }, { method: "fail" }]),
  ).toMatchObject([
    { value: 4 },
    { reason: { code: "not_found" } },
    { reason: { code: "failed", message: "Inner text.", expose: false } },
  ]);
  expect(await rpc.batch([{ method: "add", params: [1, 1] }])).toMatchObject([{ value: 2 }]);
});

test.each([
  [200, "<html>", { code: "invalid_output" }],
  [200, '{"jsonrpc":"2.0","id":9,"result":1}', { code: "invalid_output" }],
  [429, "Too many.", { code: "rate_limited", retryAfterMs: 2000 }],
])("an answer of %i %s fails as %o", async (status, body, failure) => {
  const url = await foreign((_, response) =>
    response.writeHead(status, { "retry-after": "2" }).end(body),
  );
  await expect(client(url).request("any")).rejects.toMatchObject(failure);
});
