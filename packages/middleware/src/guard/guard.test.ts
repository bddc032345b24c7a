import { defineAgent, describeAgent, message, reply, stream, wrap } from "@shalejs/core";
import { middlewareContract } from "@shalejs/testing";
import { describe, expect, it, vi } from "vitest";
import { z } from "zod";
import { circuitBreaker } from "../circuit-breaker/circuit-breaker.ts";
import { advance, useFakeClock } from "../fixtures/fake-clock.ts";
import { behind } from "../fixtures/shared-load.ts";
import { retry } from "../retry/retry.ts";
import { guard } from "./guard.ts";

const down = new Error("Down.");
const isGood = ({ content }) => content === "good";

describe.each([false, true])("the contract, with holdChunks %s", (holdChunks) => {
  const create = () => guard({ input: z.unknown(), output: async () => true, holdChunks });
  for (const { name, run } of middlewareContract(create, { holdsChunks: holdChunks }))
    it(name, run);
});

describe("a schema", () => {
  useFakeClock();
  const Query = z.object({ text: z.string(), limit: z.number().default(10) });

  it("keeps bad input from the agent, and names the field", async () => {
    const { agent, start, heard } = behind(guard({ input: Query }));
    const { error, reached } = await start({ text: 1 });
    expect(reached).toBeUndefined();
    expect(error.code).toBe("invalid_input");
    expect(error.message).toMatch(/The input of agent "scripted" failed its schema. text:/);
    expect(heard()).toEqual(["guard.rejected input"]);
    expect(describeAgent(agent).state).toEqual({ rejectedInputs: 1, rejectedOutputs: 0 });
  });

  it("puts its output in place of the content, and keeps the rest of the message", async () => {
    const { ask } = behind(guard({ input: Query, output: Query }));
    const init = { role: "tool", metadata: { a: 1 }, timestamp: new Date(3) };
    const raw = message({ text: "t", secret: "s" }, init);
    const { reached, pending } = await ask(raw, raw);
    const parsed = message({ text: "t", limit: 10 }, init);
    expect([reached.input, await pending]).toEqual([parsed, parsed]);
    expect(raw.content).toEqual({ text: "t", secret: "s" });
  });

  it("is used as a schema even if it is also a function", async () => {
    const input = Object.assign(() => true, { "~standard": Query["~standard"] });
    expect((await behind(guard({ input })).start(1)).error.code).toBe("invalid_input");
  });

  it("is the agent's own when no check is given", async () => {
    const schemas = { inputSchema: z.string(), outputSchema: z.number() };
    const echo = defineAgent("echo", (input) => reply(input.content), schemas);
    const call = (content, options) => wrap(echo, guard(options)).process(message(content));
    await expect(call(1)).rejects.toMatchObject({ code: "invalid_input" });
    await expect(call("a")).rejects.toMatchObject({ code: "invalid_output" });
    expect((await call(1, { output: () => true })).content).toBe(1);
  });
});

describe("a function", () => {
  useFakeClock();
  const outcomeOf = (output) => behind(guard({ output })).ask("hi", "done");

  it.each([true, undefined])("passes with %s", async (verdict) => {
    expect((await outcomeOf(async () => verdict)).content).toBe("done");
  });

  it.each([
    [false, "was refused."],
    ["", "was refused."],
    ["It is rude.", "was refused: It is rude."],
  ])("refuses with %j", async (verdict, text) => {
    const { error } = await outcomeOf(async () => verdict);
    expect(error).toMatchObject({
      code: "invalid_output",
      message: `The output of agent "scripted" ${text}`,
    });
  });

  it.each([null, 0, { success: false }])("lets nothing through with %j", async (verdict) => {
    expect((await outcomeOf(() => verdict)).error).toBeInstanceOf(TypeError);
  });

  it("fails the call with its own error", async () => {
    expect((await outcomeOf(() => Promise.reject(down))).error).toBe(down);
  });

  it("holds up no cancellation, and starts no agent afterwards", async () => {
    const input = () => new Promise((resolve) => setTimeout(resolve, 100));
    const { leaf, start } = behind(guard({ input }));
    const call = await start();
    await call.leave();
    expect(call.error.code).toBe("cancelled");
    await advance(100);
    expect(leaf.calls).toEqual([]);
  });
});

describe("held chunks", () => {
  useFakeClock();
  const holding = (options) => guard({ output: isGood, holdChunks: true, ...options });

  async function listen(...layers) {
    const { leaf, start } = behind(...layers);
    const chunks = [];
    const call = await start("hi", { onChunk: (chunk) => void chunks.push(chunk.content) });
    const answer = async (index, contents, result) => {
      for (const content of contents) await leaf.calls[index].emit(content);
      leaf.calls[index][result instanceof Error ? "fail" : "reply"](result);
      await advance(1000);
    };
    return { leaf, call, chunks, answer };
  }

  it("reach the listener only once the reply has passed", async () => {
    const output = () => new Promise((resolve) => setTimeout(resolve, 1001));
    const { chunks, answer } = await listen(holding({ output }));
    await answer(0, "ab", "good");
    expect(chunks).toEqual([]);
    await advance(1);
    expect(chunks).toEqual(["a", "b"]);
  });

  it.each(["bad", down])("are dropped after %s, so an outer retry may go on", async (result) => {
    const { call, chunks, answer } = await listen(retry(), holding());
    await answer(0, "xy", result);
    await answer(1, "ab", "good");
    expect([chunks, call.content]).toEqual([["a", "b"], "good"]);
  });

  it("stop an inner retry, whose attempts would run together", async () => {
    const { leaf, call, chunks, answer } = await listen(holding(), retry());
    await answer(0, "x", down);
    expect([call.error, chunks, leaf.calls.length]).toEqual([down, [], 1]);
  });

  it("are released at the reader's pace", async () => {
    const { start } = behind(holding());
    const onChunk = vi.fn(() => new Promise(() => {}));
    const call = await start("hi", { onChunk });
    for (const chunk of "ab") await call.reached.emit(chunk);
    call.reached.reply("good");
    await advance();
    expect([onChunk.mock.calls.length, call.settled]).toEqual([1, false]);
  });

  it.each([
    [{ name: "n" }, ["raw"]],
    [{ name: "n", secret: "s" }, [{ name: "n" }]],
  ])("give way to the reply only if a schema changed %j", async (content, expected) => {
    const writer = defineAgent("writer", async (_input, call) => {
      await call.emit("raw");
      return reply(content);
    });
    const agent = wrap(writer, holding({ output: z.object({ name: z.string() }) }));
    const chunks = [];
    for await (const chunk of stream(agent, message("hi"))) chunks.push(chunk.content);
    expect(chunks).toEqual(expected);
  });

  it.each([
    [{ maxHeldChunks: 2 }, ""],
    [{ maxHeldBytes: 250 }, "x".repeat(100)],
    [{ maxHeldBytes: 250 }, new Uint8Array(100)],
    [{ maxHeldBytes: 250 }, { text: "x".repeat(80) }],
  ])("fail the call and cancel the agent past %j", async (limit, chunk) => {
    const { call, chunks } = await listen(holding(limit));
    await call.reached.emit(chunk);
    await call.reached.emit(chunk);
    await expect(call.reached.emit(chunk)).rejects.toThrow(`Raise ${Object.keys(limit)[0]}.`);
    await advance();
    expect([call.error.code, call.reached.call.cancelled, chunks]).toEqual(["too_large", true, []]);
  });

  it("are not held unless asked, and then a refusal is not retried", async () => {
    const { leaf, call, chunks, answer } = await listen(retry(), guard({ output: isGood }));
    await answer(0, "x", "bad");
    expect([chunks, call.error.code, leaf.calls.length]).toEqual([["x"], "invalid_output", 1]);
  });
});

it.each([{ input: {} }, { output: "string" }, { holdChunks: 1 }])("refuses %j", (options) =>
  expect(() => guard(options)).toThrow(Object.keys(options)[0]),
);

describe("a check that throws, behind a breaker", () => {
  useFakeClock();
  const isJson = ({ content }) => void JSON.parse(content);

  async function afterOneCall(checks) {
    const breaker = circuitBreaker({ failureThreshold: 1 });
    const { error } = await behind(breaker, guard(checks)).ask("{", "{");
    return { error, state: breaker.state() };
  }

  it.each([
    ["a function", isJson],
    ["a schema", z.string().transform((text) => JSON.parse(text))],
  ])("does not count if it is %s for the input", async (_what, input) => {
    expect(await afterOneCall({ input })).toEqual({
      error: expect.any(SyntaxError),
      state: "closed",
    });
  });

  it("does not count if what it throws is no object", async () => {
    const { error, state } = await afterOneCall({ input: () => Promise.reject("no") });
    expect([error.code, error.cause, state]).toEqual(["failed", "no", "closed"]);
  });

  it("counts if it is for the output", async () => {
    expect((await afterOneCall({ output: isJson })).state).toBe("open");
  });
});
