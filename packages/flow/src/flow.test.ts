import { defineAgent, describeAgent, message, reply, usageOf } from "@shalejs/core";
import { reportUsage } from "@shalejs/core/toolkit";
import { memoryStore } from "@shalejs/store";
import { scriptedAgent } from "@shalejs/testing";
import { expect, it, vi } from "vitest";
import { contents, conversation, settle, witness } from "./fixtures/talk.ts";
import {
  callable,
  currentConversation,
  currentHandler,
  currentPhase,
  flow,
  phase,
} from "./index.ts";

const { ask } = witness();

it("is an agent that replies with what its function returns: content, or a message", async () => {
  const plain = flow("plain", (text) => text.length, { description: "Counts." });
  expect(await plain.process(message("four"))).toMatchObject({ role: "agent", content: 4 });
  expect(describeAgent(plain)).toMatchObject({ kind: "flow", description: "Counts." });
  const whole = flow("whole", () => reply("a", { metadata: { tag: 1 } }));
  expect((await whole.process(message(""))).metadata).toEqual({ tag: 1 });
});

it("reports phases and results in order, and phases as progress too", async () => {
  const [events, progress] = [[], []];
  const turn = conversation({ onEvent: (event) => events.push(event) });
  const failure = new Error("no");
  const work = () =>
    phase("outer", async () => {
      await ask("a");
      await phase("inner", () => Promise.reject(failure));
    });
  const onProgress = (event) => progress.push(event);
  await expect(turn(work, { userId: "u", onProgress })).rejects.toBe(failure);

  expect(events).toMatchObject([
    { type: "phase.started", label: "outer", sessionId: "s", userId: "u" },
    { type: "agent.result", agent: "witness", content: "A", phase: "outer", step: "1" },
    { type: "phase.started", label: "inner", timestamp: expect.any(Date) },
    { type: "phase.ended", label: "inner", ok: false, elapsedMs: expect.any(Number) },
    { type: "phase.ended", label: "outer", ok: false },
  ]);
  expect(progress.map(({ type, label }) => `${type} ${label}`)).toEqual(
    events.filter(({ label }) => label).map(({ type, label }) => `${type} ${label}`),
  );
});

it("waits for an async handler, and goes on if it throws", async () => {
  const printed = vi.spyOn(console, "error").mockImplementation(() => {});
  const order = [];
  async function onEvent({ type }) {
    await settle();
    order.push(type);
    throw new Error("broken");
  }
  order.push(await conversation({ onEvent })(() => phase("p", () => ask("a"))));
  expect(order).toEqual(["phase.started", "agent.result", "phase.ended", "A"]);
  expect(printed).toHaveBeenCalledTimes(3);
  printed.mockRestore();
});

it("lets any code inside read the conversation, the phase and the handler", async () => {
  const onEvent = () => {};
  const look = () => ({
    session: currentConversation()?.sessionId,
    history: currentConversation() && contents(currentConversation().history()),
    labels: [currentPhase()?.parent?.label, currentPhase()?.label],
    data: currentPhase()?.data,
    handler: currentHandler(),
  });
  const tool = callable(defineAgent("tool", () => settle().then(() => reply(look()))));
  const inner = (self) => {
    self.data.notes.push("noted");
    return tool("look");
  };
  const seen = await conversation({ onEvent })(async () => {
    await ask("a");
    const result = await phase("outer", () => phase("inner", inner, { data: { notes: [] } }));
    expect(currentPhase()).toBeUndefined();
    return result;
  });
  expect(seen).toEqual({
    session: "s",
    history: ["a", "A"],
    labels: ["outer", "inner"],
    data: { notes: ["noted"] },
    handler: onEvent,
  });
  expect(look()).toEqual({ labels: [undefined, undefined] });
});

it("sums the usage of its calls on its reply and on its failure, and a repeat has none", async () => {
  const model = defineAgent("model", ({ content }, call) => {
    reportUsage(call, "model", { requests: 1, inputTokens: 10, outputTokens: 2 });
    if (content === "fail") throw new Error("no");
    return reply(content);
  });
  const twice = async (text) => [await callable(model)("a"), await callable(model)(text)];
  const agent = flow("f", twice, { onEvent() {} });
  const usage = (text) =>
    agent.process(message(text), { sessionId: "s", idempotencyKey: text }).then(usageOf, usageOf);

  const total = { requests: 2, inputTokens: 20, outputTokens: 4 };
  expect([await usage("b"), await usage("fail"), await usage("b")]).toEqual([
    total,
    total,
    undefined,
  ]);
});

it("keeps its usage when it is cancelled", async () => {
  const stop = new AbortController();
  const used = { requests: 1, inputTokens: 10, outputTokens: 2 };
  const work = (_text, call) => {
    reportUsage(call, "model", used);
    return settle().then(() => stop.abort());
  };
  const pending = flow("f", work).process(message("a"), { sessionId: "s", signal: stop.signal });
  const error = await pending.catch((thrown) => thrown);
  expect([error.code, usageOf(error)]).toEqual(["cancelled", used]);
});

it("joins a conversation that a flow further out holds, and does not wait for it", async () => {
  const options = { store: memoryStore(), onEvent() {} };
  const inner = flow("inner", () => contents(currentConversation().history()), options);
  const inSession = (agent, sessionId) => agent.process(message("go"), { sessionId });
  const middle = flow("middle", () => inSession(inner, "s"), options);
  const outer = flow("outer", () => ask("a").then(() => inSession(middle, "other")), options);
  expect((await inSession(outer, "s")).content).toEqual(["a", "A"]);
});

it("cancels the other branches when it fails", async () => {
  const [slow, broken] = [scriptedAgent(), scriptedAgent({ script: [new Error("down")] })];
  const both = () => Promise.all([callable(slow)("a"), callable(broken)("b")]);
  await expect(conversation()(both)).rejects.toThrow("down");
  expect((await (await slow.next()).cancelled()).message).toBe('Flow "talk" failed.');
});

it("neither shows nor stores a result that comes after it has ended", async () => {
  const events = [];
  const slow = scriptedAgent();
  const turn = conversation({ onEvent: ({ content }) => events.push(content) });
  await turn(() => Promise.race([callable(slow)("a"), ask("b")]));
  (await slow.next()).reply("late");
  await settle();
  expect(events).toEqual(["B"]);
  expect(contents(await turn(() => currentConversation().history()))).toEqual(["b", "B"]);
});

it("gives a phase a history outside any flow", async () => {
  const history = await phase("alone", (self) => ask("a").then(() => self.history()));
  expect(contents(history)).toEqual(["a", "A"]);
});

it("refuses bad arguments by name", async () => {
  expect(() => flow("f")).toThrow("flow: work must be a function");
  expect(() => flow("f", ask, { handler() {} })).toThrow('flow has no option "handler"');
  expect(() => flow("f", ask, { store: Promise.resolve() })).toThrow("store must be a Store");
  await expect(phase("", ask)).rejects.toThrow("phase: label must be");
  await expect(phase("p", ask, { persist: "yes" })).rejects.toThrow("persist must be");
});
