import { AgentError, message, reply, toCall, wrap } from "@shalejs/core";
import { scriptedAgent } from "@shalejs/testing";
import { expect, it } from "vitest";
import { answerOf, echo, failing, fix, hi, noSecrets, runtimeOf } from "../fixtures/runtime.ts";

it("shows each attempt, with its operation, session, trace, error and the fixes so far", async () => {
  const seen = [];
  const note =
    (hook: string) =>
    (_subject, { call: _, ...context }) =>
      void seen.push({ hook, ...context });
  const interceptors = [{ before: note("before"), after: note("after"), onError: note("onError") }];
  const fixes = runtimeOf([noSecrets, fix("retry", { initialDelayMs: 0 })], { interceptors });
  const leaf = scriptedAgent({
    name: "support",
    script: [new AgentError("timeout", "Slow."), "ok"],
  });
  const traceId = "a".repeat(32);
  const trace = { traceparent: `00-${traceId}-${"b".repeat(16)}-01` };
  await wrap(leaf, fixes.middleware()).process(hi, toCall({ sessionId: "s1" }).with({ trace }));

  const same = {
    operation: { type: "agent", name: "support", agent: "support" },
    sessionId: "s1",
    traceId,
  };
  const first = { ...same, attempt: 1, appliedFixes: ["guard"] };
  const second = { ...same, attempt: 2, appliedFixes: ["guard", "retry"] };
  expect(seen).toEqual([
    { hook: "before", ...first },
    { hook: "onError", ...first, errorCode: "AGENT.EXECUTION.TIMEOUT" },
    { hook: "before", ...second },
    { hook: "after", ...second },
  ]);
});

it("lets them change the input and the reply, first outermost, and recover", async () => {
  class Tag {
    readonly tag: string;
    constructor(tag: string) {
      this.tag = tag;
    }
    before = (input) => message(`${input.content}${this.tag}`);
    after(output) {
      return reply(`${output.content}${this.tag.toUpperCase()}`);
    }
  }
  const interceptors = [new Tag("a"), new Tag("b"), { onError: () => reply("saved") }];
  const layer = runtimeOf([], { interceptors }).middleware();
  expect(await answerOf(wrap(echo, layer).process(hi))).toBe("hiabBA");
  expect(await answerOf(wrap(failing(), layer).process(hi))).toBe("savedBA");
});

it("does not let an interceptor's reply past a guard", async () => {
  const interceptors = [{ after: () => reply("a secret") }];
  const fixes = runtimeOf([fix("guard", { output: noSecrets.config.input })], { interceptors });
  expect(await answerOf(wrap(echo, fixes.middleware()).process(hi))).toBe("invalid_output");
});

it("refuses a misspelt hook, and what is no interceptor", () => {
  expect(() => runtimeOf([], { interceptors: [{ onerror() {} }] })).toThrow(/no option "onerror"/);
  expect(() => runtimeOf([], { interceptors: [() => {}] })).toThrow(/takes an object/);
});
