import { defineAgent, reply } from "@shalejs/core";
import { describe, expect, it, vi } from "vitest";
import { failure, start } from "../fixtures/server.ts";

const firstProposal = (server) =>
  vi.waitFor(async () => {
    const { fixes } = await server.get("/v1/fixes");
    expect(fixes).toHaveLength(1);
    return fixes[0];
  }, 4000);

describe("failures", () => {
  it("are grouped by code and agent, with the latest examples, and a repeat counts once", async () => {
    const server = await start({ fixes: { proposeAfter: Infinity } });
    await server.report({ id: "1", failures: [failure(), failure({ agent: "sales", count: 1 })] });
    for (const id of ["2", "2"]) await server.report({ id, failures: [failure({}, { at: 2 })] });
    const { failures } = await server.get("/v1/failures");
    expect(failures).toMatchObject([
      { code: "TOOL.EXECUTION.TIMEOUT", agent: "support", count: 10 },
      { agent: "sales", count: 1 },
    ]);
    expect(failures[0].examples.map(({ at }) => at)).toEqual([2, 2, 2, 1, 1]);
  });

  it("are kept to 500 groups", async () => {
    const server = await start();
    for (let round = 0; round < 6; round++) {
      const group = (_, n) => failure({ name: `${round}/${n}`, count: 1, examples: [] });
      await server.report({ failures: Array.from({ length: 100 }, group) });
    }
    const { failures } = await server.get("/v1/failures");
    expect(failures).toHaveLength(500);
    expect(failures.filter(({ name }) => name.startsWith("5/"))).toHaveLength(100);
  });
});

describe("rules", () => {
  it("propose a fix at the fifth failure, which no runtime gets", async () => {
    const server = await start();
    await server.report({ failures: [failure({ count: 4 })] });
    expect((await server.get("/v1/fixes")).fixes).toEqual([]);
    await server.report({ failures: [failure({ count: 1 })] });
    expect(await firstProposal(server)).toMatchObject({
      status: "proposed",
      origin: "rule",
      fix: {
        type: "retry",
        target: { errorCodes: ["TOOL.EXECUTION.TIMEOUT"], tools: ["search"], agents: ["support"] },
        config: { maxAttempts: 2, attemptTimeoutMs: 400 },
      },
    });
    expect(await server.active()).toEqual([]);
  });

  it.each([
    ["tool", "timeout", ["retry", "tool"]],
    ["tool", "invalid_input", ["prompt"]],
    ["model", "rate_limited", ["retry"]],
    ["model", "invalid_output", ["prompt", "retry"]],
    ["agent", "unavailable", ["retry", "retry", "fallback"]],
    ["agent", "forbidden", []],
  ])("offer a %s with %s each of %j in turn", async (operation, errorCode, types) => {
    const server = await start({ fixes: { proposeAfter: Infinity } });
    await server.report({ failures: [failure({ operation }, { errorCode })] });
    const [{ id }] = (await server.get("/v1/failures")).failures;
    const next = () => server.ok("POST", `/v1/failures/${id}/proposals`);
    for (const type of types) expect((await next()).fix.type).toBe(type);
    await expect(next()).rejects.toThrow(/^404 There is no further fix/);
  });
});

describe("a model", () => {
  const proposalBy = async (answer) => {
    const handle = vi.fn(async () => reply(await answer()));
    const onError = vi.fn();
    const server = await start({ onError, fixes: { proposer: defineAgent("fixer", handle) } });
    await server.report({ failures: [failure({}, { message: "Too slow", sessionId: "ann" })] });
    const record = await firstProposal(server);
    return { record, question: handle.mock.calls[0][0].content, onError };
  };

  it("writes the remedy, but cannot choose its target or its traffic", async () => {
    const wide = { id: "mine", target: { agents: ["*"] }, trafficPercentage: 100 };
    const fix = { type: "tool", config: { timeoutMs: 900 }, description: "Wait." };
    const text = `Try this:\n\`\`\`json\n${JSON.stringify({ ...wide, ...fix })}\n\`\`\``;
    const { record, question } = await proposalBy(() => text);
    expect(record).toMatchObject({ status: "proposed", origin: "model" });
    expect(record.fix).toEqual({
      ...fix,
      id: expect.stringMatching(/^tool-search-[0-9a-f]{6}$/),
      target: { errorCodes: ["TOOL.EXECUTION.TIMEOUT"], tools: ["search"], agents: ["support"] },
    });
    expect(question).toMatch(/"attemptTimeoutMs".*Too slow/s);
    expect(question).not.toContain('"ann"');
  });

  it.each([
    ["talks", () => "Turn it off and on."],
    ["writes code", () => ({ type: "script", config: { run: "exit()" } })],
    ["is down", () => Promise.reject(new Error("No route."))],
  ])("that %s is stood in for by a rule", async (_what, answer) => {
    const { record, onError } = await proposalBy(answer);
    expect(record).toMatchObject({ origin: "rule", fix: { type: "retry" } });
    expect(record.history[0].detail).toMatch(/The model gave no usable fix/);
    expect(onError).toHaveBeenCalledOnce();
  });

  it("that never answers holds up neither a report nor closing", async () => {
    const asked = vi.fn(() => new Promise(() => {}));
    const server = await start({ fixes: { proposer: defineAgent("fixer", asked) } });
    await server.report({ failures: [failure()] });
    await vi.waitFor(() => expect(asked).toHaveBeenCalled(), 4000);
    await server.close();
    expect(asked.mock.calls[0][1].cancelled).toBe(true);
  });
});
