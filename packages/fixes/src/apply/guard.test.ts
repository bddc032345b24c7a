import { defineAgent, message, reply, stream, wrap } from "@shalejs/core";
import { scriptedAgent } from "@shalejs/testing";
import { expect, it } from "vitest";
import { answerOf, apology, echo, fix, hi, runtimeOf } from "../fixtures/runtime.ts";

const blocked = (...blockedPatterns: string[]) => ({ blockedPatterns });
const guarded = (config: object, agent = echo, options = {}) =>
  wrap(agent, runtimeOf([fix("guard", config)], options).middleware());
const circular = { note: "fine", self: {} };
circular.self = circular;

it.each([
  [blocked("(?i)secret"), "A SECRET", false],
  [blocked("secret"), "A SECRET", true],
  [blocked('say "a"\\s+b'), { nested: [new Map([[1, 'say "a"\nb']])] }, false],
  [blocked("secret"), { secret: 1 }, false],
  [blocked("secret"), new TextEncoder().encode("secret"), false],
  [blocked("\\d{12}"), { card: 123456789012 }, false],
  [blocked("secret"), circular, true],
  [{ minLength: 3 }, "hi", false],
  [{ maxLength: 2 }, "hi", true],
  [{ maxLength: 1 }, "hi", false],
  [{ format: "json" }, "hi", false],
  [{ format: "json" }, "[1]", true],
  [{ format: "json" }, { a: "b" }, true],
])("checks either side (%#)", async (checks, content, passes) => {
  for (const side of ["input", "output"]) {
    const answer = await answerOf(guarded({ [side]: checks }).process(message(content)));
    expect(answer).toBe(passes ? content : `invalid_${side}`);
  }
});

it("names the fix, but neither the pattern nor the text, and no fallback answers for it", async () => {
  const leaf = scriptedAgent({ name: "support" });
  const fixes = runtimeOf([apology, fix("guard", { input: blocked("hunter\\d") })]);
  await expect(wrap(leaf, fixes.middleware()).process(message("hunter2"))).rejects.toThrow(
    /^Fix "guard" refused the input of agent "support": it holds blocked text.$/,
  );
  expect(leaf.calls).toEqual([]);
});

it("finishes a pattern that would take a backtracking engine for ever", async () => {
  const text = `${"a".repeat(20_000)}!`;
  const agent = guarded({ input: blocked("^(a+)+$") }, echo, { applyTimeoutMs: 25_000 });
  expect(await answerOf(agent.process(message(text)))).toBe(text);
});

it("refuses what it cannot finish, and still works afterwards", async () => {
  const checks = { input: blocked("\\b(\\w+\\s?){200}[xy]\\b") };
  const agent = guarded(checks, echo, { applyTimeoutMs: 200 });
  // With no x in it, a quick scan would rule the pattern out.
  const refusal = await agent.process(message("xab ".repeat(3_000_000))).catch((error) => error);
  expect(refusal.message).toMatch(/could not be checked within 200 ms \(applyTimeoutMs\)/);
  expect(await answerOf(agent.process(hi))).toBe("hi");
});

it("refuses content that it cannot read", async () => {
  const content = {
    get text() {
      throw new Error("Not now.");
    },
  };
  const answer = guarded({ input: blocked("a") }).process(message(content));
  await expect(answer).rejects.toThrow(/it could not be read/);
});

it.each([
  [["sec", "ret"], "secret", []],
  [["sec", "ret"], "A summary.", []],
  [
    [
      { delta: "sec", n: 1 },
      { delta: "ret", n: 2 },
    ],
    "A summary.",
    [],
  ],
  [[[{ text: "sec" }], { done: false }, [{ text: "ret" }]], "A summary.", []],
  [[Uint8Array.of(0xc3), Uint8Array.of(0xa9)], "A summary.", []],
  [["0123456789", "0123456789", "!"], "A summary.", []],
  [[{ a: "sec" }, { b: "ret" }], "ab", [{ a: "sec" }, { b: "ret" }]],
  [["a", "b"], "ab", ["a", "b"]],
])("of the chunks %j and the reply %j, lets %j through", async (sent, whole, through) => {
  const talker = defineAgent("support", async (_input, call) => {
    for (const chunk of sent) await call.emit(chunk);
    return reply(whole);
  });
  const chunks = [];
  const onChunk = ({ content }) => void chunks.push(content);
  const output = { ...blocked("secret", "é"), maxLength: 20 };
  const answer = guarded({ output }, talker).process(hi, { onChunk });
  expect([await answerOf(answer), chunks]).toEqual([
    through.length ? whole : "invalid_output",
    through,
  ]);
});

it("lets a retry fix try again after a refused stream", async () => {
  const talker = defineAgent("support", async (_input, call) => {
    const text = call.attempt === 1 ? "secret" : "fine";
    await call.emit(text);
    return reply(text);
  });
  const target = { errorCodes: ["AGENT.GUARD.OUTPUT_REFUSED"] };
  const fixes = runtimeOf([
    fix("guard", { output: blocked("secret") }),
    fix("retry", { initialDelayMs: 0 }, { target }),
  ]);
  const chunks = [];
  for await (const chunk of stream(wrap(talker, fixes.middleware()), hi))
    chunks.push(chunk.content);
  expect(chunks).toEqual(["fine"]);
});

it("says so when it is passed over for want of an agent's name", async () => {
  const target = { agents: ["boss"], tools: ["*"] };
  const fixes = runtimeOf([fix("guard", { input: blocked("hi") }, { target })]);
  const ask = (agent?: string) =>
    answerOf(wrap(echo, fixes.middleware({ type: "tool", agent })).process(hi));
  expect([await ask("boss"), await ask("other"), fixes.problems]).toEqual([
    "invalid_input",
    "hi",
    [],
  ]);
  expect(await ask()).toBe("hi");
  expect(fixes.problems).toEqual([
    expect.stringMatching(/^Fix "guard" .* which agent tool "support" works for/),
  ]);
});
