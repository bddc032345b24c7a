import { setTimeout as wait } from "node:timers/promises";
import { AgentError, defineAgent, message, wrap } from "@shalejs/core";
import { scriptedAgent } from "@shalejs/testing";
import { expect, it, vi } from "vitest";
import { serveFixes } from "../fixtures/dashboard.ts";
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
import { FIX_PROTOCOL } from "../protocol/exchange.ts";
import { Batch, callsIn, MAX_GROUPS, MAX_OUTCOMES } from "./batch.ts";

async function started(source: object[], options = {}) {
  const server = await serveFixes(source);
  const fixes = runtimeOf(server.url, { reportMs: 60_000, requestTimeoutMs: 20_000, ...options });
  await fixes.start();
  const reported = async () => {
    await fixes.flush();
    const all = (field: string) => server.reports.flatMap((report) => report[field]);
    return { outcomes: all("outcomes"), failures: all("failures") };
  };
  return { server, fixes, reported };
}

it("sums each session's calls in both arms, under a hash of its id", async () => {
  const half = { ...apology, trafficPercentage: 50 };
  const { fixes, reported } = await started([half]);
  const agent = wrap(failing(), fixes.middleware());
  const names = Array.from("abcdefgh");
  const [treated, control] = ["treatment", "control"].map((arm) =>
    names.find((name) => armOf(half, name) === arm),
  );
  for (const sessionId of [treated, control, treated])
    await answerOf(agent.process(hi, { sessionId }));

  const same = {
    fixId: "fallback",
    session: expect.stringMatching(/^[\da-f]{32}$/),
    trafficPercentage: 50,
    refusals: 0,
    maxLatencyMs: expect.any(Number),
  };
  expect((await reported()).outcomes).toEqual([
    { ...same, arm: "treatment", calls: 2, errors: 0 },
    { ...same, arm: "control", calls: 1, errors: 1 },
  ]);
});

it("tells a guard's refusals from other errors", async () => {
  const { fixes, reported } = await started([noSecrets]);
  const agent = wrap(failing(), fixes.middleware());
  for (const text of ["secret", "hi"])
    await answerOf(agent.process(message(text), { sessionId: "s" }));
  expect(await reported()).toMatchObject({
    outcomes: [{ calls: 2, errors: 2, refusals: 1 }],
    failures: [
      { code: "AGENT.GUARD.INPUT_REFUSED" },
      { code: "AGENT.EXECUTION.DEPENDENCY_FAILED" },
    ],
  });
});

/** The agent "boss", which fails with whatever its tool fails with. */
function bossOf(fixes, leaf) {
  const tool = wrap(leaf, fixes.middleware({ type: "tool" }));
  const boss = defineAgent("boss", (input, call) =>
    tool.process(input, call.child()).catch((cause) => Promise.reject(new Error("No.", { cause }))),
  );
  return wrap(boss, fixes.middleware());
}

it("reports a failure with no fix once, from where it arose, with three examples", async () => {
  const { fixes, reported } = await started([]);
  const boss = bossOf(fixes, failing("timeout", "search"));
  for (const sessionId of "abcde") await answerOf(boss.process(hi, { sessionId }));
  expect((await reported()).failures).toEqual([
    {
      code: "TOOL.EXECUTION.TIMEOUT",
      operation: "tool",
      name: "search",
      agent: "boss",
      count: 5,
      examples: [..."abc"].map((sessionId) =>
        expect.objectContaining({ sessionId, errorCode: "timeout", retryable: true }),
      ),
    },
  ]);
});

it("lays an agent's deadline to the agent, and a caller who leaves to no one", async () => {
  const { fixes, reported } = await started([]);
  const leaf = scriptedAgent();
  const boss = bossOf(fixes, leaf);
  const leaving = new AbortController();
  const left = answerOf(boss.process(hi, { signal: leaving.signal }));
  await leaf.next();
  leaving.abort();
  await Promise.all([left, answerOf(boss.process(hi, { timeoutMs: 20 }))]);
  expect((await reported()).failures).toMatchObject([
    { code: "AGENT.EXECUTION.TIMEOUT", count: 1 },
  ]);
});

it("counts a call whose caller leaves, and as an error if a fix was making one good", async () => {
  const { fixes, reported } = await started([fix("retry", { initialDelayMs: 0 })]);
  const leaf = scriptedAgent();
  const agent = wrap(leaf, fixes.middleware());
  for (const failsFirst of [false, true]) {
    const leaving = new AbortController();
    const left = answerOf(agent.process(hi, { signal: leaving.signal }));
    if (failsFirst) (await leaf.next()).fail(new AgentError("unavailable", "Down."));
    await leaf.next();
    leaving.abort();
    expect(await left).toBe("cancelled");
  }
  await vi.waitFor(() => expect(fixes.stats()[0].treatment.calls).toBe(2));
  expect(await reported()).toMatchObject({
    outcomes: [
      { calls: 1, errors: 0 },
      { calls: 1, errors: 1 },
    ],
    failures: [],
  });
});

it("counts as an error a call that is left in the time that a tool fix added", async () => {
  const { fixes, reported } = await started([fix("tool", { timeoutMs: 60_000 })]);
  const leaf = scriptedAgent();
  const tool = wrap(leaf, fixes.middleware({ type: "tool", timeoutMs: 5 }));
  const leaving = new AbortController();
  const left = answerOf(tool.process(hi, { signal: leaving.signal }));
  await leaf.next();
  await wait(20);
  leaving.abort();
  expect(await left).toBe("cancelled");
  await vi.waitFor(() => expect(fixes.stats()[0].treatment.calls).toBe(1));
  expect(await reported()).toMatchObject({ outcomes: [{ calls: 1, errors: 1 }], failures: [] });
});

it("classes a failure by the application's rules first, and outlives one that throws", async () => {
  const failureRules = [
    { code: "A.B.BROKEN", when: (error) => error.details.missing },
    {
      code: "MEMORY.STATE.CORRUPTED",
      when: (error, { type }) => type === "tool" && error.code === "conflict",
    },
  ];
  const target = { agents: ["boss"], errorCodes: ["MEMORY.*"] };
  const { fixes, reported } = await started([{ ...apology, target }], { failureRules });
  expect(await answerOf(bossOf(fixes, failing("conflict")).process(hi))).toBe("Sorry.");
  expect((await reported()).failures).toMatchObject([{ code: "MEMORY.STATE.CORRUPTED" }]);
  expect(fixes.problems).toEqual(["The failure rule for A.B.BROKEN threw."]);
});

it.each([false, true])("holds content and error text only if asked: %s", async (captureContent) => {
  const { server, fixes, reported } = await started([noSecrets], { captureContent });
  const leaf = scriptedAgent({
    script: [new AgentError("failed", "MARK".repeat(999), { details: { a: "MARK" } })],
  });
  const input = message("MARK", { metadata: { a: "MARK" } });
  await answerOf(
    wrap(leaf, fixes.middleware()).process(input, { userId: "MARK", idempotencyKey: "MARK" }),
  );
  const [example] = (await reported()).failures[0].examples;
  expect(server.bodies.join().includes("MARK")).toBe(captureContent);
  expect([example.input, example.message?.length]).toEqual(
    captureContent ? ["MARK", 1000] : [undefined, undefined],
  );
});

it.each([
  [{ dryRun: true }, 1],
  [{ abTesting: false }, 1],
  [{ trackEffectiveness: false }, 0],
])("with %j, reports no outcome and %i failures", async (options, failures) => {
  const { fixes, reported } = await started([noSecrets], options);
  await answerOf(wrap(failing(), fixes.middleware()).process(hi));
  expect(await reported()).toMatchObject({ outcomes: [], failures: { length: failures } });
});

it("sends by itself, sends a refused report again under its id, and counts one that is lost", async () => {
  const { server, fixes } = await started([apology], { reportMs: 5 });
  const agent = wrap(echo, fixes.middleware());
  const statuses = [503, 403];
  server.fault = (path, response) =>
    path === FIX_PROTOCOL.reportsPath &&
    statuses.length &&
    response.writeHead(statuses.shift()).end();
  await agent.process(hi);
  await vi.waitFor(
    () => expect(fixes.problems).toEqual([expect.stringMatching(/report was lost.*403/)]),
    20_000,
  );
  expect(server.bodies).toEqual([server.bodies[0], server.bodies[0]]);
  await agent.process(hi);
  await fixes.stop();
  expect(server.reports).toMatchObject([{ outcomes: [{ calls: 1 }], dropped: 1 }]);
});

it("bounds what waits and the size of each report, and accounts for every call", () => {
  const batch = new Batch();
  const row = {
    fixId: "a",
    arm: "control",
    trafficPercentage: 5,
    calls: 1,
    errors: 0,
    refusals: 0,
    maxLatencyMs: 1,
  };
  for (let index = 0; index < MAX_OUTCOMES + 2; index++)
    batch.addOutcome({ ...row, session: `${index}` });
  for (let index = 0; index <= MAX_GROUPS; index++)
    batch.addFailure({ name: `${index}` }, () => ({ input: "語".repeat(1000) }));
  const reports = batch.reports();
  const sizes = reports.map((report) => Buffer.byteLength(JSON.stringify(report)));
  expect([batch.size, reports[0].dropped]).toEqual([MAX_OUTCOMES + MAX_GROUPS, 3]);
  expect(Math.max(...sizes)).toBeLessThanOrEqual(FIX_PROTOCOL.maxReportBytes);
  expect(reports.map(callsIn).reduce((a, b) => a + b)).toBe(MAX_OUTCOMES + MAX_GROUPS + 3);
});
