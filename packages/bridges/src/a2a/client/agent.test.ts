import { AgentError, defineAgent, message, reply, stream, usageOf, wrap } from "@shalejs/core";
import { graph } from "@shalejs/graph";
import { hooks, retry } from "@shalejs/middleware";
import { defineState } from "@shalejs/state";
import { memoryStore } from "@shalejs/store";
import { scriptedAgent } from "@shalejs/testing";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { all, auth, client, echo, order, start, words } from "../fixtures/site.ts";
import { a2aAgent } from "../index.ts";

const resume = (fields: object) => message(null, { metadata: { resume: fields } });
const bytes = new Uint8Array([0, 251, 255]);

test("text, data, files and null cross both ways", async () => {
  const agent = client((await start([echo])).url);
  const file = { type: "file", bytes, filename: "a.bin", mediaType: "application/x-test" };
  const link = { type: "file", url: "https://example.com/a.pdf" };
  const contents = ["é😀", "", null, false, 0, [], ["a", "b"], { a: null }, { ...link, size: 1 }];
  for (const content of [...contents, file, link, ["See", "this", file, { page: 2 }, null, link]]) {
    expect((await agent.process(message(content))).content).toEqual(content);
  }
  expect((await agent.process(message(bytes))).content).toEqual({ type: "file", bytes });
});

test("chunks and progress arrive, and the reply is whole", async () => {
  const agent = client((await start([words])).url);
  const onProgress = vi.fn();
  const chunks = stream(agent, message("a b c"), { onProgress });
  expect((await all(chunks)).map(({ content }) => content)).toEqual(["a ", "b ", "c"]);
  expect((await chunks.reply()).content).toBe("a b c");
  expect(onProgress.mock.calls).toEqual([[{ type: "began", message: "Splitting" }]]);
});

test("a stream may be longer than a message, and its reply may be a summary", async () => {
  const long = defineAgent("long", async (_, call) => {
    for (let n = 0; n < 30; n++) await call.emit(reply("x".repeat(500), { metadata: { n } }));
    return reply({ sent: 30 });
  });
  const limit = { maxMessageBytes: 4000 };
  const chunks = stream(client((await start([long], {}, limit)).url, limit), message("go"));
  expect((await all(chunks)).map(({ metadata }) => metadata.n)).toEqual([...Array(30).keys()]);
  expect((await chunks.reply()).content).toEqual({ sent: 30 });
});

test("a reply too large for the SDK's streams arrives, and the limit on messages holds", async () => {
  const { url } = await start([echo]);
  const text = "x".repeat(4_300_000);
  expect((await client(url).process(message(text))).content === text).toBe(true);
  const small = client(url, { maxMessageBytes: 2000 }).process(message("x".repeat(3000)));
  await expect(small).rejects.toMatchObject({ code: "too_large" });
});

test("the call's terms reach the agent, and its usage comes back", async () => {
  const usage = { inputTokens: 3, outputTokens: 4, requests: 1 };
  const far = scriptedAgent({ script: [reply("ok", { metadata: { usage, status: "mine" } })] });
  const agent = client((await start([far])).url);
  const terms = { sessionId: "s1", idempotencyKey: "k1", modelSettings: { temperature: 0 } };
  const onEvent = vi.fn();
  const input = message("hi", { metadata: { lang: "fr" } });
  const output = await agent.process(input, { ...terms, timeoutMs: 60_000, userId: "u9", onEvent });
  const [{ call, input: got }] = far.calls;
  expect(call).toMatchObject({ ...terms, userId: undefined, streaming: false, hops: 1 });
  expect(call.remainingMs()).toBeLessThan(60_001);
  expect(got.metadata).toEqual({ lang: "fr" });
  expect(output.metadata).toMatchObject({ status: "mine", a2a: { contextId: "s1" } });
  expect(onEvent.mock.calls.map(([event]) => usageOf(event))).toMatchObject([{ inputTokens: 3 }]);
});

test("an error keeps its code and its advice, so that a retry layer can act on it", async () => {
  const advice = { retryAfterMs: 1, details: { limit: 3 } };
  const busy = new AgentError("rate_limited", "Slow down.", advice);
  const agent = client((await start([scriptedAgent({ script: [busy, busy, "ok"] })])).url);
  const failure = { code: "rate_limited", message: "Slow down.", retryable: true, ...advice };
  await expect(agent.process(message("hi"))).rejects.toMatchObject(failure);
  expect((await wrap(agent, retry()).process(message("hi"))).content).toBe("ok");
});

test("a token is sent, and a user is named only with delegate", async () => {
  const who = defineAgent("who", (_, call) => reply(call.userId));
  const { url } = await start([who], { privateCards: true }, { auth });
  const ask = (options: object) =>
    client(url, options)
      .process(message(""), { userId: "ü 1" })
      .then(
        ({ content }) => content,
        ({ code }) => code,
      );
  expect(await ask({})).toBe("unauthenticated");
  expect(await ask({ token: "nobody" })).toBe("forbidden");
  expect(await ask({ token: () => "u1" })).toBe("u1");
  expect(await ask({ token: "u1", delegate: true })).toBe("forbidden");
  expect(await ask({ token: "gateway", delegate: true })).toBe("ü 1");
});

test.each(["signal", "close", "cut"])("%s ends the call and the remote agent's", async (how) => {
  const far = scriptedAgent();
  const { url, cutConnections } = await start([far]);
  const [agent, stop] = [client(url), new AbortController()];
  const pending = agent.process(message("go"), { signal: stop.signal }).catch(({ code }) => code);
  const running = await far.next();
  if (how === "signal") stop.abort();
  else if (how === "close") await agent.close();
  else cutConnections();
  expect(await pending).toBe(how === "cut" ? "unavailable" : "cancelled");
  expect((await running.cancelled()).code).toBe("cancelled");
});

test("a stream that is cut after a chunk is never a success", async () => {
  const far = scriptedAgent();
  const { url, cutConnections } = await start([far]);
  const pending = client(url).process(message("go"), { onChunk: () => cutConnections() });
  await (await far.next()).emit("a");
  await expect(pending).rejects.toMatchObject({ code: "unavailable" });
});

test("a task that needs input is resumed as a paused graph is", async () => {
  const before = vi.fn();
  const agent = client((await start([wrap(order(), hooks({ before }))])).url);
  const paused = await agent.process(message("tea"));
  const { runId, pauses } = paused.metadata as { runId: string; pauses: { id: string }[] };
  expect(paused.content).toBe(null);
  expect(paused.metadata).toMatchObject({ status: "paused", pauses: [{ payload: "Which tea?" }] });
  expect((await agent.process(resume({ runId }))).metadata).toEqual(paused.metadata);

  const green = resume({ runId, answer: "green", pause: pauses[0]?.id });
  before.mockRejectedValueOnce(new AgentError("overloaded", "Later."));
  await expect(agent.process(green)).rejects.toMatchObject({ code: "overloaded" });
  const next = await agent.process(green, { idempotencyKey: "k" });
  expect(next.metadata.pauses).toMatchObject([{ payload: { confirm: "tea" } }]);
  expect((await agent.process(green, { idempotencyKey: "k" })).metadata).toEqual(next.metadata);
  await expect(agent.process(green)).rejects.toMatchObject({ code: "conflict" });

  const done = await agent.process(resume({ runId, answer: null }));
  expect(done).toMatchObject({ content: ["green", null], metadata: { status: "done", runId } });
  const codes = [{ runId, answer: 1 }, { runId: "other" }, { run: runId }].map((fields) =>
    agent.process(resume(fields)).catch(({ code }) => code),
  );
  expect(await Promise.all(codes)).toEqual(["conflict", "not_found", "invalid_input"]);
});

test("as a node, it pauses its graph, and served again it needs input", async () => {
  const inner = client((await start([order()])).url, { name: "inner" });
  const outer = graph("outer", defineState({ item: z.string(), got: z.unknown().optional() }))
    .node("order", inner, { input: "item", output: "got" })
    .entry("order")
    .build({ store: memoryStore(), input: "item", output: "got" });
  const { url } = await start([outer, inner]);
  for (const agent of [client(`${url}/a2a/outer`), client(`${url}/a2a/inner`)]) {
    const { runId } = (await agent.process(message("tea"))).metadata;
    await agent.process(resume({ runId, answer: "green" }));
    expect((await agent.process(resume({ runId, answer: true }))).content).toEqual(["green", true]);
  }
});

test("agents that call each other in a ring are stopped", async () => {
  const ring = defineAgent("ring", (input, call) => agent.process(input, call));
  const agent = client((await start([ring], {}, { maxHops: 3 })).url);
  await expect(agent.process(message("go"))).rejects.toThrow("ring");
});

test("a bad address or option is refused at once, and a closed agent calls no one", async () => {
  expect(() => a2aAgent("grpc://example.com")).toThrow("http://");
  expect(() => a2aAgent("https://example.com", { endpoint: "/rpc" })).toThrow("endpoint");
  const agent = a2aAgent((await start([echo])).url);
  await agent.close();
  await expect(agent.process(message("hi"))).rejects.toMatchObject({ code: "cancelled" });
});
