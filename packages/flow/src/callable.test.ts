import { contextKey, defineAgent, message, reply } from "@shalejs/core";
import { scriptedAgent } from "@shalejs/testing";
import { expect, it } from "vitest";
import { conversation, settle, witness } from "./fixtures/talk.ts";
import { callable, phase } from "./index.ts";

const inspect = callable(
  defineAgent("inspect", (input, call) =>
    reply({
      settings: call.modelSettings,
      context: call.get(contextKey),
      streaming: call.streaming,
      metadata: input.metadata,
    }),
  ),
);

it("does nothing until awaited, and runs on each await", async () => {
  const agent = scriptedAgent({ script: [1, 2, 3, new Error("four")] });
  const spec = callable(agent)("count");
  await settle();
  expect(agent.calls).toEqual([]);
  expect([await spec, await spec, await spec.finally(() => {})]).toEqual([1, 2, 3]);
  expect(await spec.catch((error) => error.message)).toBe("four");
});

it("finds its conversation, phase and handler when it is awaited", async () => {
  const { ask, saw } = witness();
  const events = [];
  let spec;
  await conversation()(async () => {
    await ask("elsewhere");
    spec = ask("spec");
  });
  await conversation({ onEvent: (event) => events.push(event) })(() =>
    phase("here", async () => [await ask("a"), await spec]),
  );
  expect(saw.spec).toEqual(["a", "A"]);
  expect(events).toContainEqual(expect.objectContaining({ content: "SPEC", phase: "here" }));
});

it("leaves a spec as it was when a modifier makes another", async () => {
  const settings = { temperature: 1 };
  const plain = inspect("a");
  const tuned = plain.runConfig(settings).stream().context("db");
  settings.temperature = 2;
  expect(await tuned).toMatchObject({ settings: { temperature: 1 }, streaming: true });
  expect(await plain).toEqual({ streaming: false, metadata: {} });
});

it("merges settings over the caller's, whatever the order of the modifiers", async () => {
  const modifiers = [
    (spec) => spec.maxTurns(3),
    (spec) => spec.runConfig({ temperature: 0, maxTurns: 9 }),
    (spec) => spec.runOptions({ openai: { user: "u" } }),
    (spec) => spec.runConfig({ topP: 1 }).snapshot(),
  ];
  const modelSettings = { temperature: 1, seed: 7, providerOptions: { other: {} } };
  for (const order of [modifiers, modifiers.toReversed()]) {
    const spec = order.reduce((made, modify) => modify(made), inspect("a"));
    expect((await conversation()(() => spec, { modelSettings })).settings).toEqual({
      temperature: 0,
      seed: 7,
      topP: 1,
      maxTurns: 3,
      providerOptions: { other: {}, openai: { user: "u" } },
    });
  }
});

it("adds each provider option to those that the provider has already", async () => {
  const modelSettings = { providerOptions: { openai: { a: 1, b: 1 } } };
  const spec = inspect("a")
    .runOptions({ openai: { b: 2 } })
    .runOptions({ openai: { c: 3 } });
  expect((await conversation()(() => spec, { modelSettings })).settings).toEqual({
    providerOptions: { openai: { a: 1, b: 2, c: 3 } },
  });
});

it("hands context to the call, and not to the message", async () => {
  const deps = { query() {} };
  const seen = await inspect(message("a", { metadata: { tag: 1 } })).context(deps);
  expect(seen.context).toBe(deps);
  expect([seen.metadata, seen.settings]).toEqual([{ tag: 1 }, undefined]);
});

it("makes a child of the flow's call, with its identity and deadline and a key of its own", async () => {
  const agent = scriptedAgent({ script: [1, 2] });
  const spec = callable(agent)("a");
  const given = { userId: "u", timeoutMs: 60_000, idempotencyKey: "k" };
  await conversation()(async () => [await spec, await spec], given);
  const [first, second] = agent.calls.map(({ call }) => call);
  expect([first.userId, first.sessionId]).toEqual(["u", "s"]);
  expect(first.remainingMs()).toBeLessThanOrEqual(60_000);
  expect(new Set(["k", first.idempotencyKey, second.idempotencyKey]).size).toBe(3);
});

it("refuses a bad argument where it is given", () => {
  expect(() => callable({})).toThrow("Expected an agent");
  expect(() => inspect("a").maxTurns(0)).toThrow("maxTurns: turns must be a whole number");
  expect(() => inspect("a").runConfig()).toThrow("runConfig: settings must be an object");
  expect(() => inspect("a").runOptions("x")).toThrow("runOptions: extra must be an object");
});
