import { fallback, parallel, race, sequential } from "@shalejs/compose";
import { defineAgent, message, reply, sleep, usageOf, wrap } from "@shalejs/core";
import { cache, hedge, retry } from "@shalejs/middleware";
import { describe, expect, test } from "vitest";
import { add, calls, failureOf } from "./fixtures/agents.ts";
import { budget, type LlmOptions, llm, trackUsage } from "./index.ts";
import { type Script, type SeenRequest, scriptedModel } from "./testing/index.ts";

const hi = message("hi");
const usage = { inputTokens: 40, outputTokens: 60 };
const prices = { inputPerMillion: 1000, outputPerMillion: 4000 };

function agentFor(
  script: Script = () => ({ text: "ok", usage }),
  options: Partial<LlmOptions> = {},
) {
  const model = scriptedModel(script);
  return Object.assign(llm({ name: "helper", model, ...options }), { requests: model.requests });
}

describe("usage", () => {
  test("is summed through compositions, tools and agents of one's own", async () => {
    const leaf = agentFor(undefined, { prices });
    const own = defineAgent("own", async (input, call) => {
      await leaf.process(input, call.child());
      return reply("done");
    });
    const boss = agentFor(
      [
        { ...calls("own", { input: "go" }), usage },
        { text: "ok", usage },
      ],
      { tools: [own] },
    );
    const output = await sequential([parallel([leaf, leaf]), boss, own]).process(hi);
    expect(usageOf(output)).toEqual({
      requests: 6,
      inputTokens: 240,
      outputTokens: 360,
      costUsd: expect.closeTo(1.12),
    });
    expect(usageOf(await wrap(own, trackUsage()).process(hi))?.requests).toBe(1);
  });

  test("counts failed attempts, and is kept on failure", async () => {
    const failing = () =>
      agentFor(
        ({ messages }) => (messages.length === 1 ? { ...calls("add"), usage } : { status: 503 }),
        { tools: [add] },
      );
    const error = await failureOf(wrap(failing(), retry({ initialDelayMs: 1 })).process(hi));
    expect(usageOf(error)).toMatchObject({ requests: 3, outputTokens: 180 });
    expect(usageOf(await fallback([failing(), agentFor()]).process(hi))?.requests).toBe(2);
  });

  test("says so when a cancelled request leaves it incomplete", async () => {
    const hung = agentFor(() => ({ fault: "hang" }));
    const expected = { requests: 2, ...usage, incomplete: true };
    const late = defineAgent("late", (input, call) =>
      sleep(5, call).then(() => agentFor().process(input, call)),
    );
    expect(usageOf(await race([hung, late]).process(hi))).toEqual(expected);
    const hedged = wrap(
      agentFor([{ fault: "hang" }, { text: "ok", usage }]),
      hedge({ afterMs: 5 }),
    );
    expect(usageOf(await hedged.process(hi))).toEqual(expected);
  });

  test("is absent from a cache hit, so each step of a pipeline hits", async () => {
    const steps = sequential([wrap(agentFor(), cache()), wrap(agentFor(), cache())]);
    expect(usageOf(await steps.process(hi))?.requests).toBe(2);
    expect(usageOf(await steps.process(hi))).toBeUndefined();
  });

  test("prices cached input apart", async () => {
    const script = scriptedModel(["ok"]);
    const counts = {
      inputTokens: { total: 1000, cacheRead: 600, cacheWrite: 100 },
      outputTokens: { total: 10 },
    };
    const model = {
      ...script,
      doGenerate: async (o) => ({ ...(await script.doGenerate(o)), usage: counts }),
    };
    const agent = llm({
      name: "a",
      model,
      prices: { ...prices, cacheReadPerMillion: 100, cacheWritePerMillion: 2000 },
    });
    expect(usageOf(await agent.process(hi))?.costUsd).toBeCloseTo(0.3 + 0.06 + 0.2 + 0.04);
  });
});

describe("budget", () => {
  /** A model that takes all that it may: a token for each byte of input, and its whole cap. */
  function greedy(options: Partial<LlmOptions>) {
    const seen = { tokens: 0, costUsd: 0, running: 0, mostAtOnce: 0 };
    const script = async ({ messages, maxOutputTokens = 1e6 }: SeenRequest) => {
      const inputTokens = Buffer.byteLength(messages.map(({ text }) => text).join(""));
      seen.tokens += inputTokens + maxOutputTokens;
      seen.costUsd += inputTokens / 1000 + maxOutputTokens / 250;
      seen.mostAtOnce = Math.max(seen.mostAtOnce, ++seen.running);
      await new Promise(setImmediate);
      seen.running--;
      return { text: "ok", usage: { inputTokens, outputTokens: maxOutputTokens } };
    };
    return { seen, agent: agentFor(script, { prices, ...options }) };
  }

  test.each([
    [{ maxTokens: 20_000 }, { maxOutputTokens: 500 }],
    [{ maxTokens: 20_000 }, {}],
    [{ maxCostUsd: 60 }, { maxOutputTokens: 500 }],
    [{ maxCostUsd: 60 }, {}],
  ])("50 parallel branches never exceed %j, with %j", async (limit, options) => {
    const { seen, agent } = greedy(options);
    const branches = wrap(parallel(Array(50).fill(agent), { settle: true }), budget(limit));
    const output = await branches.process(message("日本語".repeat(30)));

    const part = limit.maxTokens ? seen.tokens / limit.maxTokens : seen.costUsd / limit.maxCostUsd;
    expect(part).toBeLessThanOrEqual(1);
    expect(part).toBeGreaterThan(0.95);
    expect(seen.mostAtOnce).toBeGreaterThan(2);
    expect(usageOf(output)?.costUsd).toBeCloseTo(seen.costUsd);
    expect(new Set(output.content.map(({ reason }) => reason?.code))).toEqual(
      new Set([undefined, "budget_exceeded"]),
    );
  });

  test("branches that could not all reserve at once take turns, and each call starts afresh", async () => {
    const all = wrap(parallel(Array(50).fill(agentFor())), budget({ maxTokens: 10_000 }));
    for (const _ of [1, 2]) expect(usageOf(await all.process(hi))?.requests).toBe(50);
  });

  test("a request that cannot fit is never sent", async () => {
    const agent = agentFor(undefined, { maxOutputTokens: 1000 });
    const error = await failureOf(wrap(agent, budget({ maxTokens: 1000 })).process(hi));
    expect(error).toMatchObject({
      code: "budget_exceeded",
      retryable: false,
      details: { left: 1000 },
    });
    expect(agent.requests).toEqual([]);
  });

  test("the output cap is what is left, and an answer that it cuts off fails", async () => {
    const agent = agentFor(() => "long ".repeat(1000), { countInputTokens: () => 10 });
    const error = await failureOf(
      wrap(agent, budget({ maxTokens: 5000 }), budget({ maxTokens: 110 })).process(hi),
    );
    expect([error.code, agent.requests[0].maxOutputTokens]).toEqual(["budget_exceeded", 100]);
    expect(usageOf(error)?.outputTokens).toBe(100);
  });

  test("Claude's thinking budget is reserved on top of the cap", async () => {
    const providerOptions = { anthropic: { thinking: { type: "enabled", budgetTokens: 2000 } } };
    const agent = agentFor(undefined, { providerOptions, countInputTokens: () => 10 });
    await wrap(agent, budget({ maxTokens: 3000 })).process(hi);
    expect(agent.requests[0].maxOutputTokens).toBe(990);
  });

  test.each([
    [{ status: 429 }, 2],
    [{ status: 504 }, 1],
    [{ text: "So far", fault: "cut" }, 1],
    [{ text: "Uncounted", usage: false }, 1],
  ] as const)("after %j, a budget for one answer has allowed %i requests", async (first, count) => {
    const agent = agentFor([first, "ok"], { maxOutputTokens: 500 });
    const twice = parallel([agent, agent], { settle: true });
    await wrap(twice, budget({ maxTokens: 1000 })).process(hi);
    expect(agent.requests).toHaveLength(count);
  });

  test("a model with no prices cannot run under a cost limit", async () => {
    const error = await failureOf(wrap(agentFor(), budget({ maxCostUsd: 1 })).process(hi));
    expect(error.message).toContain("has no prices");
  });

  test.each([{}, { maxTokens: undefined }, { maxTokens: Number.NaN }, { maxCostUsd: -1 }])(
    "%o is refused",
    (options) => expect(() => budget(options)).toThrow(TypeError),
  );
});
