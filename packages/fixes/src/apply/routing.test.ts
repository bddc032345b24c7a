import { defineAgent, message, reply, wrap } from "@shalejs/core";
import { expect, it } from "vitest";
import { answerOf, fix, hi, runtimeOf } from "../fixtures/runtime.ts";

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
