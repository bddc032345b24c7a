import {
  AgentError,
  defineAgent,
  defineTool,
  describeAgent,
  reply,
  stack,
  wrap,
} from "@shalejs/core";
import { timeout } from "@shalejs/middleware";
import { middlewareContract } from "@shalejs/testing";
import { describe, expect, it } from "vitest";
import {
  answerOf,
  apology,
  echo,
  failing,
  fix,
  hi,
  noSecrets,
  runtimeOf,
} from "../fixtures/runtime.ts";
import { armOf } from "../index.ts";

const rare = { target: { errorCodes: ["AGENT.QUOTA.EXCEEDED"] } };
const everyType = [
  fix("retry", {}, rare),
  { ...apology, ...rare },
  noSecrets,
  fix("routing", { rules: [{ pattern: "elsewhere", to: "other" }] }),
  fix("prompt", { instructions: "Be brief." }, { trafficPercentage: 0 }),
  fix("parameter", { temperature: 0 }, { trafficPercentage: 0 }),
];

describe.each([
  ["no fix", [], {}],
  ["fixes of many types and an interceptor", everyType, { interceptors: [{ before() {} }] }],
  ["an output guard", [fix("guard", { output: { blockedPatterns: ["secret"] } })], {}],
])("the middleware contract, with %s", (name, source, options) => {
  const create = () => runtimeOf(source, { agents: { other: echo }, ...options }).middleware();
  const holdsChunks = name === "an output guard";
  for (const { name, run } of middlewareContract(create, { holdsChunks })) it(name, run);
});

describe("targets", () => {
  const broken = (name: string) =>
    defineTool({ name, execute: () => Promise.reject(new AgentError("timeout", "Slow.")) });

  /** Where a fixed answer is given when the agent "support" calls the tool "search". */
  async function answeredBy(target: object) {
    const fixes = runtimeOf([{ ...apology, target }]);
    const tool = wrap(broken("search"), timeout(), fixes.middleware(), timeout());
    const agent = defineAgent("support", async (_input, call) => {
      const result = await tool.execute({}, call.child());
      if (result.success) return reply("tool");
      throw new Error("No result.");
    });
    const answer = await answerOf(wrap(agent, fixes.middleware()).process(hi));
    return answer === "Sorry." ? "agent" : answer;
  }

  it.each([
    [{}, "agent"],
    [{ agents: ["sup*"] }, "agent"],
    [{ agents: ["sup"] }, undefined],
    [{ agents: ["search"] }, undefined],
    [{ tools: ["search"] }, "tool"],
    [{ tools: ["*"], agents: ["support"] }, "tool"],
    [{ tools: ["*"], agents: ["sales"] }, undefined],
    [{ models: ["*"] }, undefined],
    [{ errorCodes: ["TOOL.*"] }, "tool"],
    [{ errorCodes: ["AGENT.*.CRASHED"] }, "agent"],
    [{ tools: ["search"], errorCodes: ["*.*.RATE_LIMITED"] }, undefined],
  ])("%j acts on: %s", async (target, place) => {
    expect(await answeredBy(target)).toBe(place);
  });

  it("gives the narrowest fix the first try", async () => {
    const narrow = fix(
      "fallback",
      { response: "Narrow." },
      { id: "z", target: { agents: ["support"] } },
    );
    const fixes = runtimeOf([apology, narrow]);
    expect(await answerOf(wrap(failing(), fixes.middleware()).process(hi))).toBe("Narrow.");
  });

  it("applies the narrowest 50 of very many, and every guard", async () => {
    const many = Array.from({ length: 900 }, (_, index) => ({ ...apology, id: `a${index}` }));
    const fixes = runtimeOf([...many, noSecrets]);
    expect(await answerOf(wrap(echo, fixes.middleware()).process(hi))).toBe("hi");
    expect(fixes.stats().filter(({ treatment }) => treatment.calls > 0)).toHaveLength(51);
    expect(fixes.problems).toEqual([expect.stringMatching(/The 850 widest are left out/)]);
  });

  it("shows which fixes a layer has", () => {
    const fixes = runtimeOf([apology, fix("tool", { timeoutMs: 5 })]);
    const { kind, state } = describeAgent(wrap(echo, fixes.middleware()));
    expect({ kind, state }).toEqual({
      kind: "fixes",
      state: { type: "agent", fixes: ["fallback"] },
    });
  });
});

describe("arms", () => {
  const half = { ...apology, trafficPercentage: 50 };
  const names = Array.from({ length: 30 }, (_, index) => `s${index}`);
  const expected = names.map((name) =>
    armOf(half, name) === "treatment" ? "Sorry." : "unavailable",
  );
  const answers = (fixes, options: (name: string) => object) => {
    const agent = wrap(failing(), fixes.middleware());
    return Promise.all(names.map((name) => answerOf(agent.process(hi, options(name)))));
  };

  it("go by the session, or else by the idempotency key, and are counted", async () => {
    const fixes = runtimeOf([half]);
    expect(await answers(fixes, (sessionId) => ({ sessionId, idempotencyKey: "k" }))).toEqual(
      expected,
    );
    expect(await answers(fixes, (idempotencyKey) => ({ idempotencyKey }))).toEqual(expected);
    const treated = 2 * expected.filter((answer) => answer === "Sorry.").length;
    expect(fixes.stats()).toMatchObject([
      {
        id: "fallback",
        applied: treated,
        treatment: { calls: treated, errors: 0 },
        control: { calls: 60 - treated, errors: 60 - treated },
      },
    ]);
  });

  it("are the same for every tool call of a request that has no session", async () => {
    const fixes = runtimeOf([{ ...half, target: { tools: ["*"] } }]);
    const tool = wrap(failing(), fixes.middleware({ type: "tool" }));
    const agent = defineAgent("boss", async (input, call) => {
      const seen = await Promise.all(names.map(() => answerOf(tool.process(input, call.child()))));
      return reply(new Set(seen).size);
    });
    expect(await answerOf(wrap(agent, fixes.middleware()).process(hi))).toBe(1);
  });

  it("are all treated with abTesting off, unless the fix is at 0%", async () => {
    const given = async (trafficPercentage: number) => {
      const fixes = runtimeOf([{ ...half, trafficPercentage }], { abTesting: false });
      return [...new Set(await answers(fixes, (sessionId) => ({ sessionId })))];
    };
    expect([await given(1), await given(0)]).toEqual([["Sorry."], ["unavailable"]]);
  });
});

it("changes nothing in a dry run, and says what it would have changed", async () => {
  const fixes = runtimeOf([apology], { dryRun: true });
  const events = [];
  const call = { onEvent: (event) => events.push(event) };
  expect(await answerOf(wrap(failing(), fixes.middleware()).process(hi, call))).toBe("unavailable");
  expect(events).toEqual([
    { type: "fix.dry_run", agent: "support", attributes: { fix: "fallback", fixType: "fallback" } },
  ]);
  expect(fixes.stats()).toMatchObject([{ applied: 0, treatment: { calls: 1, errors: 1 } }]);
  expect(fixes.getFix("AGENT.EXECUTION.CRASHED", "ann")).toBeUndefined();
});

it("applies a fix once where the layer is stacked twice, and two runtimes each their own", async () => {
  const fixes = runtimeOf([apology]);
  const layers = stack(runtimeOf([noSecrets]).middleware(), fixes.middleware(), fixes.middleware());
  expect(await answerOf(wrap(failing(), layers).process(hi))).toBe("Sorry.");
  expect(fixes.stats()).toMatchObject([{ applied: 1, treatment: { calls: 1 } }]);
});

it("lets a call in flight end under the fixes that it began with", async () => {
  const source = [apology];
  const fixes = runtimeOf(source);
  const withdraws = defineAgent("support", async () => {
    source.pop();
    await fixes.refresh();
    throw new AgentError("unavailable", "Down.");
  });
  const agent = wrap(withdraws, fixes.middleware());
  expect(await answerOf(agent.process(hi))).toBe("Sorry.");
  expect(await answerOf(agent.process(hi))).toBe("unavailable");
});
