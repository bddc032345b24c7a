import { AgentError, defineAgent, reply, stream, wrap } from "@shalejs/core";
import { scriptedAgent } from "@shalejs/testing";
import { expect, it } from "vitest";
import { z } from "zod";
import { answerOf, apology, failing, fix, hi, noSecrets, runtimeOf } from "../fixtures/runtime.ts";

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
  expect(fixes.stats()).toMatchObject([{ applied: 0, treatment: { calls: 2, errors: 2 } }]);
});
