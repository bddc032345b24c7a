import { AgentError, defineAgent, describeAgent, reply, toCall } from "@shalejs/core";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { appending, down, failing, hi, scripted, start } from "../fixtures/agents.ts";
import { balance } from "../index.ts";

/** Fails with its `error` for as long as it has one. */
function replica(name, error) {
  const made = { error, calls: 0 };
  const agent = defineAgent(name, () => {
    made.calls++;
    return made.error ? Promise.reject(made.error) : reply(name);
  });
  return Object.assign(made, agent);
}

async function callInTurn(agent, times) {
  const contents = [];
  while (contents.length < times) contents.push((await agent.process(hi)).content);
  return contents;
}

const stateOf = (agent, index = 0) => describeAgent(agent).state.members[index];

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

describe("choosing", () => {
  it("uses every member when all are idle", async () => {
    const contents = await callInTurn(balance(["a", "b", "c"].map((name) => replica(name))), 200);
    expect(new Set(contents).size).toBe(3);
  });

  it("prefers the less loaded, and counts a call until it ends, however it ends", async () => {
    const [a, b] = scripted("a", "b");
    const agent = balance([a, b]);
    const calls = Array.from({ length: 20 }, () => start(agent));
    expect([stateOf(agent, 0).inFlight, stateOf(agent, 1).inFlight]).toEqual([10, 10]);
    for (const { reply } of a.calls) reply("done");
    await vi.advanceTimersByTimeAsync(0);
    calls.push(...Array.from({ length: 10 }, () => start(agent)));
    expect([a.calls.length, b.calls.length]).toEqual([20, 10]);
    for (const { abort } of calls) abort();
    await Promise.all(calls.map(({ result }) => result));
    expect(stateOf(agent, 1)).toEqual({ name: "b", inFlight: 0, failures: 0, skippedForMs: 0 });
  });

  it("takes the name that its members share", () => {
    expect(balance([appending("echo"), appending("echo")]).name).toBe("echo");
  });
});

describe("moving on", () => {
  const tries = async (error, options) => {
    const members = ["a", "b", "c"].map((name) => replica(name, error));
    await start(balance(members, options)).result;
    return members.map(({ calls }) => calls).sort();
  };

  it.each(["unavailable", "overloaded", "circuit_open", "rate_limited", "timeout", "failed"])(
    "tries each member once after %s",
    async (code) => expect(await tries(new AgentError(code, "No."))).toEqual([1, 1, 1]),
  );

  it.each(["invalid_input", "too_large", "forbidden"])("stops at %s", async (code) => {
    expect(await tries(new AgentError(code, "No."))).toEqual([0, 0, 1]);
  });

  it("stops at maxAttempts", async () => {
    expect(await tries(down, { maxAttempts: 2 })).toEqual([0, 1, 1]);
  });

  it("stops where moveOnIf says, and still learns which member is failing", async () => {
    const bad = replica("bad", down);
    const agent = balance([bad, replica("good")], { moveOnIf: () => false });
    const errors = [];
    for (let n = 0; n < 100; n++) await agent.process(hi).catch((error) => errors.push(error));
    expect(errors).toEqual([down, down, down]);
  });
});

describe("failing members", () => {
  it("are skipped for the cool-down, tried once after it, and used again when well", async () => {
    const bad = replica("bad", down);
    const agent = balance([bad, replica("good")], { cooldownMs: 1000 });
    expect(new Set(await callInTurn(agent, 100))).toEqual(new Set(["good"]));
    expect(stateOf(agent)).toEqual({ name: "bad", inFlight: 0, failures: 3, skippedForMs: 1000 });
    expect(vi.getTimerCount()).toBe(0);

    vi.advanceTimersByTime(1000);
    await Promise.all(Array.from({ length: 100 }, () => agent.process(hi)));
    expect(bad.calls).toBe(4);

    bad.error = undefined;
    vi.advanceTimersByTime(1000);
    const contents = await callInTurn(agent, 100);
    expect(contents.filter((name) => name === "bad").length).toBeGreaterThan(1);
  });

  it.each([
    [200, 200],
    [3_600_000, 5000],
  ])("are skipped at once on a wait hint of %i ms", async (retryAfterMs, ms) => {
    const agent = balance([failing("a", new AgentError("rate_limited", "No.", { retryAfterMs }))]);
    const { events, result } = start(agent);
    await result;
    expect(stateOf(agent).skippedForMs).toBe(ms);
    expect(events).toEqual([
      { type: "balance.skipping", agent: "a", attributes: { code: "rate_limited" } },
    ]);
  });

  it("are still tried when no other is left", async () => {
    const members = [replica("a", down), replica("b", down)];
    const agent = balance(members, { failureThreshold: 1 });
    await start(agent).result;
    members[1].error = undefined;
    expect((await agent.process(hi)).content).toBe("b");
    expect(stateOf(agent, 1).skippedForMs).toBe(0);
  });

  it("are not blamed for a caller's bad input or short deadline, but are for a hang", async () => {
    const [a] = scripted("a");
    const agent = balance([a]);
    const refused = start(agent).result;
    a.calls[0].fail(new AgentError("invalid_input", "No."));
    const hurried = start(agent, { timeoutMs: 1 }).result;
    await vi.advanceTimersByTimeAsync(1);
    await Promise.all([refused, hurried]);
    expect(stateOf(agent).failures).toBe(0);

    const layer = { timeoutMs: 1, timeoutError: () => new AgentError("timeout", "Too slow.") };
    const hung = toCall()
      .fork(layer, (fork) => agent.process(hi, fork))
      .catch((error) => error);
    await vi.advanceTimersByTimeAsync(1);
    await hung;
    expect(stateOf(agent).failures).toBe(1);
  });
});
