import {
  AgentError,
  defineAgent,
  defineTool,
  message,
  reply,
  sleep,
  stream,
  wrap,
} from "@shalejs/core";
import { retry } from "@shalejs/middleware";
import { scriptedAgent } from "@shalejs/testing";
import { afterEach, describe, expect, it, vi } from "vitest";
import { z } from "zod";
import { answerOf, apology, failing, fix, hi, noSecrets, runtimeOf } from "../fixtures/runtime.ts";

afterEach(() => vi.useRealTimers());

describe("a retry fix", () => {
  const again = (config = {}, rest = {}) => fix("retry", { initialDelayMs: 0, ...config }, rest);
  const on = (...errorCodes: string[]) => ({
    id: errorCodes[0].replace("*", ""),
    target: { errorCodes },
  });

  it.each([
    ["unavailable", again(), {}, 3],
    ["unavailable", again({ maxAttempts: 50 }), {}, 4],
    ["unavailable", again(), { maxRetries: 0 }, 1],
    ["unavailable", again({}, on("AGENT.EXECUTION.TIMEOUT")), {}, 1],
    ["conflict", again({}, on("AGENT.*")), {}, 1],
    ["conflict", again({}, on("AGENT.EXECUTION.CONFLICT")), {}, 3],
  ])("after %s, under %j and %j, makes %i attempts", async (code, given, options, attempts) => {
    const leaf = failing(code);
    const fixes = runtimeOf([given], options);
    expect(await answerOf(wrap(leaf, fixes.middleware()).process(hi))).toBe(code);
    expect([leaf.calls, fixes.stats()[0].applied]).toEqual([attempts, attempts > 1 ? 1 : 0]);
  });

  it("does not multiply with the application's retries, or with its own at another level", async () => {
    const fixes = runtimeOf([again(), again({}, { id: "tools", target: { tools: ["*"] } })]);
    const leaf = failing();
    const tool = wrap(leaf, fixes.middleware({ type: "tool" }));
    const boss = defineAgent("boss", (input, call) => tool.process(input, call.child()));
    await answerOf(wrap(boss, retry(), fixes.middleware()).process(hi));
    expect(leaf.calls).toBe(3);
  });

  it("keeps to maxRetries when several fixes retry in turn", async () => {
    let calls = 0;
    const leaf = defineAgent("support", () => {
      throw Object.assign(new Error("Refused."), { status: calls++ % 2 ? 429 : 503 });
    });
    const codes = ["AGENT.EXECUTION.RATE_LIMITED", "AGENT.EXECUTION.DEPENDENCY_FAILED"];
    const fixes = runtimeOf(codes.map((code) => again({ maxAttempts: 4 }, on(code))));
    await answerOf(wrap(leaf, retry(), fixes.middleware()).process(hi));
    expect(calls).toBe(4);
  });

  it("cancels an attempt that hangs, and never waits past the deadline", async () => {
    vi.useFakeTimers();
    const leaf = scriptedAgent();
    const fixes = runtimeOf([again({ attemptTimeoutMs: 100, initialDelayMs: 100, jitter: 0 })]);
    const answer = answerOf(wrap(leaf, fixes.middleware()).process(hi, { timeoutMs: 400 }));
    await vi.advanceTimersByTimeAsync(300);
    expect(await answer).toBe("timeout");
    expect(leaf.calls.map(({ call }) => call.cancelled)).toEqual([true, true]);
  });

  it("does not start over after a chunk", async () => {
    const leaf = scriptedAgent();
    const agent = wrap(leaf, runtimeOf([again()]).middleware());
    const answer = answerOf(agent.process(hi, { onChunk() {} }));
    const first = await leaf.next();
    await first.emit("a");
    first.fail(new AgentError("unavailable", "Cut."));
    expect([await answer, leaf.calls.length]).toEqual(["unavailable", 1]);
  });
});

describe("a fallback fix", () => {
  const toBackup = fix("fallback", { agent: "backup" });
  const backup = defineAgent("backup", () => reply("A secret backup."));

  it("answers after the retries, marks the reply, and streams it as one chunk", async () => {
    const leaf = failing();
    const fixes = runtimeOf([apology, fix("retry", { initialDelayMs: 0 })]);
    const reader = stream(wrap(leaf, fixes.middleware()), hi);
    const chunks = [];
    for await (const chunk of reader) chunks.push(chunk.content);
    expect([chunks, leaf.calls]).toEqual([["Sorry."], 3]);
    expect((await reader.reply()).metadata).toEqual({ fix: "fallback" });
  });

  it("gives each caller its own copy of an answer", async () => {
    const agent = wrap(failing(), runtimeOf([fix("fallback", { response: [1] })]).middleware());
    (await answerOf(agent.process(hi))).push(2);
    expect(await answerOf(agent.process(hi))).toEqual([1]);
  });

  it("gives no fixed answer that breaks the agent's output schema", async () => {
    const typed = { ...failing(), outputSchema: z.object({ score: z.number() }) };
    const answer = (response: unknown) =>
      answerOf(wrap(typed, runtimeOf([fix("fallback", { response })]).middleware()).process(hi));
    expect([await answer({ score: 0 }), await answer("Sorry.")]).toEqual([
      { score: 0 },
      "unavailable",
    ]);
  });

  it("leaves a fix out until its agent is registered, and says so once", async () => {
    const fixes = runtimeOf([toBackup]);
    const agent = wrap(failing(), fixes.middleware());
    expect(await answerOf(agent.process(hi))).toBe("unavailable");
    await answerOf(agent.process(hi));
    expect(fixes.problems).toEqual([expect.stringMatching(/to "backup". It is not registered/)]);
    fixes.register(backup);
    expect(await answerOf(agent.process(hi))).toBe("A secret backup.");
    expect(() => fixes.register(backup)).toThrow(/already registered/);
  });

  it("puts the stand-in's reply through the output guards", async () => {
    const source = [toBackup, fix("guard", { output: noSecrets.config.input })];
    const agent = wrap(failing(), runtimeOf(source, { agents: { backup } }).middleware());
    await expect(agent.process(hi)).rejects.toThrow(/It broke.*refused the output/);
  });

  it.each([
    ["forbidden", "AGENT.INVOCATION.PERMISSION_DENIED"],
    ["unauthenticated", "AGENT.INVOCATION.UNAUTHENTICATED"],
    ["invalid_input", "AGENT.INVOCATION.INVALID_ARGS"],
    ["budget_exceeded", "AGENT.QUOTA.EXCEEDED"],
  ])("gives another agent a call that was refused as %s only if told to", async (code, inFull) => {
    const answer = (errorCodes?: string[]) => {
      const fixes = runtimeOf([{ ...toBackup, target: { errorCodes } }], { agents: { backup } });
      return answerOf(wrap(failing(code), fixes.middleware()).process(hi));
    };
    expect([await answer(), await answer(["AGENT.*"])]).toEqual([code, code]);
    expect(await answer([inFull])).toBe((await backup.process(hi)).content);
  });

  it("does not answer after a chunk, a cancel or the deadline", async () => {
    const leaf = scriptedAgent();
    const fixes = runtimeOf([apology]);
    const agent = wrap(leaf, fixes.middleware());
    const cut = answerOf(agent.process(hi, { onChunk() {} }));
    const first = await leaf.next();
    await first.emit("a");
    first.fail(new AgentError("unavailable", "Cut."));

    const leaving = new AbortController();
    const left = answerOf(agent.process(hi, { signal: leaving.signal }));
    await leaf.next();
    leaving.abort();
    const late = answerOf(agent.process(hi, { timeoutMs: 20 }));

    expect(await Promise.all([cut, left, late])).toEqual(["unavailable", "cancelled", "timeout"]);
    // The caller who left is no failure of the agent's.
    expect(fixes.stats()).toMatchObject([{ applied: 0, treatment: { calls: 3, errors: 2 } }]);
  });
});

describe("a routing fix", () => {
  const named = (name: string) => defineAgent(name, () => reply(name));
  const agents = { billing: named("billing"), vip: named("vip") };

  it("sends a call by the first rule that holds, and else leaves it", async () => {
    const rules = [
      { metadata: { tier: "gold" }, to: "vip" },
      { pattern: "(?i)invoice", to: "billing" },
    ];
    const fixes = runtimeOf([fix("routing", { rules })], { agents });
    const agent = wrap(named("support"), fixes.middleware());
    const ask = (text: string, tier?: string) =>
      answerOf(agent.process(message(text, { metadata: { tier } })));
    const answers = [await ask("Invoice?", "gold"), await ask("Invoice?"), await ask("Hello.")];
    expect(answers).toEqual(["vip", "billing", "support"]);
    expect(fixes.stats()[0].applied).toBe(2);
  });

  it.each(["constructor", "http://127.0.0.1/agent"])("never routes to %s", async (to) => {
    const fixes = runtimeOf([fix("routing", { rules: [{ to }] })], { agents });
    expect(await answerOf(wrap(named("support"), fixes.middleware()).process(hi))).toBe("support");
    expect(fixes.problems).toEqual([
      expect.stringMatching(/not registered. These are: billing, vip/),
    ]);
  });

  it("lets the narrowest of two routing fixes decide", async () => {
    const narrow = { id: "z", target: { agents: ["support"] } };
    const source = [
      fix("routing", { rules: [{ to: "billing" }] }),
      fix("routing", { rules: [{ to: "vip" }] }, narrow),
    ];
    const agent = wrap(named("support"), runtimeOf(source, { agents }).middleware());
    expect(await answerOf(agent.process(hi))).toBe("vip");
  });

  it("answers when two agents are routed to each other", async () => {
    const route = (id: string, to: string) =>
      fix("routing", { rules: [{ to }] }, { id, target: { agents: [id] } });
    const fixes = runtimeOf([route("a", "b"), route("b", "a")]);
    const [a, b] = ["a", "b"].map((name) => wrap(named(name), fixes.middleware()));
    fixes.register(a);
    fixes.register(b);
    expect(await answerOf(a.process(hi))).toBe("a");
  });
});

describe("a tool fix", () => {
  const mirror = defineTool({ name: "mirror", execute: (args) => args });
  const run = (config: object, args: unknown) =>
    wrap(mirror, runtimeOf([fix("tool", config)]).middleware()).execute(args);

  it.each([
    [{ defaults: { a: 1, b: 1, c: 1 } }, { a: 0, b: undefined }, { a: 0, b: 1, c: 1 }],
    [{ defaults: { a: 1 }, required: ["a"] }, undefined, { a: 1 }],
    [{ defaults: { a: 1 } }, "text", "text"],
    [{ outputFields: ["a"] }, [{ a: 1, b: 2 }, 3], [{ a: 1 }, 3]],
    [{ maxOutputLength: 4 }, "four", "four"],
    [{ maxOutputLength: 4 }, "ab😀cd", "ab…"],
    [{ maxOutputLength: 8 }, { a: "long text" }, '{"a":"l…'],
    [{ maxOutputLength: 8, outputFields: ["a"] }, { a: 1, b: "long text" }, { a: 1 }],
  ])("%j turns %j into %j", async (config, args, data) => {
    expect(await run(config, args)).toEqual({ success: true, data });
  });

  it("refuses bad arguments with all that is wrong with them", async () => {
    const config = {
      required: ["toString"],
      allowedValues: { unit: ["c", "f"] },
      maxLength: { q: 2 },
    };
    expect(await run(config, { unit: "k", q: "abc" })).toEqual({
      success: false,
      code: "invalid_input",
      error:
        'The arguments of tool "mirror" were refused: toString is required; unit must be one of ["c","f"]; the length of q must be at most 2.',
    });
  });

  it.each([
    [{ timeoutMs: 500 }, 100, 100, true],
    [{ timeoutMs: 500 }, 0, 100, false],
    [{ timeoutMs: 100 }, 100, undefined, false],
    [{ defaults: {} }, 100, 100, false],
  ])(
    "%j at %i percent, with a limit of %s, lets 300 ms pass: %s",
    async (config, share, own, success) => {
      vi.useFakeTimers();
      const fixes = runtimeOf([fix("tool", config, { trafficPercentage: share })]);
      const slow = defineTool({ name: "slow", execute: (_args, call) => sleep(300, call) });
      const result = wrap(slow, fixes.middleware({ timeoutMs: own })).execute({});
      await vi.advanceTimersByTimeAsync(300);
      expect(await result).toMatchObject(success ? { success } : { success, code: "timeout" });
    },
  );
});
