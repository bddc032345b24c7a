import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { AgentError, defineAgent, defineMiddleware, message, reply, wrap } from "@shalejs/core";
import { hedge, idempotent, retry } from "@shalejs/middleware";
import { memoryStore, openStore } from "@shalejs/store";
import { scriptedAgent } from "@shalejs/testing";
import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { contents, conversation, quiet, settle, witness } from "../fixtures/talk.ts";
import { callable, flow, readConversation } from "../index.ts";

afterEach(() => vi.useRealTimers());

const SESSION = { sessionId: "s" };
const stored = async (store) => contents(await readConversation(store, SESSION));
const chat = (agent, options) => flow("chat", callable(agent), { ...quiet, ...options });
const atOnce = retry({ initialDelayMs: 0 });

/** Loses the first reply to each message, as a network might. */
const lossy = defineMiddleware("lossy", (next) => async (input, call) => {
  const output = await next.process(input, call);
  if (call.attempt === 1) throw new AgentError("unavailable", "The reply was lost.");
  return output;
});

describe("concurrent turns", () => {
  it("queue on a new session under a frozen clock, and a retry of one adds nothing", async () => {
    vi.useFakeTimers({ toFake: ["Date"] });
    const store = memoryStore();
    const model = scriptedAgent();
    const agent = chat(model, { store, window: { turns: 1 } });
    const send = (text) => agent.process(message(text), { ...SESSION, idempotencyKey: text });

    const replies = Promise.all([send("a"), send("b")]);
    await settle();
    expect(model.calls).toHaveLength(1);
    (await model.next()).reply("A");
    const second = await model.next();
    expect(contents(second.input.metadata.history)).toEqual(["a", "A"]);
    second.reply("B");
    await replies;

    expect((await send("a")).content).toBe("A");
    const records = await store.read(["shale", "conversations"], "s");
    expect(records.map(({ position, value }) => [position, ...contents(value.messages)])).toEqual([
      [1, "a", "A"],
      [2, "b", "B"],
    ]);
  });

  it("queue across flows that share a store, and not across sessions or users", async () => {
    const store = memoryStore();
    const model = scriptedAgent();
    for (const call of [SESSION, SESSION, { sessionId: "t" }, { ...SESSION, userId: "u" }]) {
      void chat(model, { store }).process(message(JSON.stringify(call)), call);
    }
    await settle();
    expect(new Set(model.calls.map(({ input }) => input.content)).size).toBe(3);
    expect(model.calls).toHaveLength(3);
  });

  it("leave the queue when cancelled, and are refused when it is full", async () => {
    const model = scriptedAgent();
    const agent = chat(model, { maxQueue: 1 });
    const [first, second] = [new AbortController(), new AbortController()];
    const send = (text, signal) =>
      agent.process(message(text), { ...SESSION, signal }).catch(({ code }) => code);

    const [running, waiting] = [send("a", first.signal), send("b", second.signal)];
    expect(await send("c")).toBe("overloaded");
    second.abort();
    expect(await waiting).toBe("cancelled");
    await settle();
    void send("d");
    first.abort();
    expect(await running).toBe("cancelled");
    await settle();
    expect(model.calls.map(({ input }) => input.content)).toEqual(["a", "d"]);
  });
});

describe("a turn is stored once", () => {
  it("under retry around the agent", async () => {
    const store = memoryStore();
    await chat(wrap(witness().agent, atOnce, lossy), { store }).process(message("a"), SESSION);
    expect(await stored(store)).toEqual(["a", "A"]);
  });

  it("under retry around a flow that fails half-way, whose calls keep their keys", async () => {
    const store = memoryStore();
    const first = scriptedAgent({ script: ["one"] });
    const once = callable(wrap(first, idempotent()));
    const second = callable(scriptedAgent({ script: [new Error("down"), "two"] }));
    const agent = flow("f", async (text) => second(await once(text)), { store, ...quiet });

    await wrap(agent, atOnce).process(message("a"), SESSION);
    expect(await stored(store)).toEqual(["a", "one", "one", "two"]);
    expect(first.calls).toHaveLength(1);
  });

  it.each([
    ["the agent's reply", (text) => text],
    ["a reply of its own", (text) => ({ said: text, on: new Date(0) })],
  ])("under retry around a flow that lost %s, which it gives again", async (_, shape) => {
    const store = memoryStore();
    const ask = callable(scriptedAgent({ script: ["first", "second"] }));
    const agent = flow("f", async (text) => shape(await ask(text)), { store, ...quiet });
    const { content } = await wrap(agent, atOnce, lossy).process(message("a"), SESSION);
    expect([content, await stored(store)]).toEqual([shape("first"), ["a", "first"]]);
  });

  it.each(["flow", "agent"])(
    "under hedge around the %s, when both copies answer",
    async (where) => {
      const store = memoryStore();
      const model = scriptedAgent();
      const hedged = (agent) => wrap(agent, hedge({ afterMs: 1 }));
      const agent =
        where === "flow" ? hedged(chat(model, { store })) : chat(hedged(model), { store });

      const pending = agent.process(message("a"), SESSION);
      const copies = [await model.next(), await model.next()];
      copies[1].reply("quick");
      copies[0].reply("slow");
      expect((await pending).content).toBe("quick");
      await settle();
      expect(await stored(store)).toEqual(["a", "quick"]);
    },
  );

  it("and a supplied key with another message is a conflict", async () => {
    const agent = chat(witness().agent);
    const call = { ...SESSION, idempotencyKey: "k" };
    await agent.process(message("a"), call);
    await expect(agent.process(message("b"), call)).rejects.toMatchObject({ code: "conflict" });
  });

  it("and a repeat is refused if the reply could not be kept", async () => {
    const turn = conversation();
    const work = async () => new URL(`https://${await witness().ask("a")}.example`);
    expect((await turn(work, { idempotencyKey: "k" })).host).toBe("a.example");
    await expect(turn(work, { idempotencyKey: "k" })).rejects.toThrow("could not be stored");
  });
});

describe("two connections to one database", () => {
  async function connectTwice() {
    const folder = mkdtempSync(join(tmpdir(), "shale-flow-"));
    const url = `sqlite:${join(folder, "talk.db")}`;
    const stores = [await openStore(url), await openStore(url)];
    onTestFinished(async () => {
      for (const store of stores) await store.close();
      rmSync(folder, { recursive: true });
    });
    const model = scriptedAgent();
    return { store: stores[0], model, agents: stores.map((store) => chat(model, { store })) };
  }

  it("conflict, and a retry builds on the turn that came first", async () => {
    const { store, model, agents } = await connectTwice();
    const late = wrap(agents[0], atOnce).process(message("a"), SESSION);
    const overtaken = await model.next();
    const early = agents[1].process(message("b"), SESSION);
    (await model.next()).reply("B");
    await early;
    overtaken.reply("stale");

    const again = await model.next();
    expect(contents(again.input.metadata.history)).toEqual(["b", "B"]);
    again.reply("A");
    await late;
    expect(await stored(store)).toEqual(["b", "B", "a", "A"]);
  });

  it("give both copies of one request the reply that was stored", async () => {
    const { store, model, agents } = await connectTwice();
    const call = { ...SESSION, idempotencyKey: "k" };
    const pending = agents.map((agent) => agent.process(message("a"), call));
    const copies = [await model.next(), await model.next()];
    copies[0].reply("first");
    await Promise.race(pending);
    copies[1].reply("second");
    expect(contents(await Promise.all(pending))).toEqual(["first", "first"]);
    expect(await stored(store)).toEqual(["a", "first"]);
  });
});

it("stores a result as it was returned, and names what it cannot store", async () => {
  const store = memoryStore();
  const turn = conversation({ store, maxTurnsPerRun: 1 });
  const give = (content) => callable(defineAgent("give", () => reply(content)))("a");

  await turn(async () => (await give([1])).push(2));
  await expect(turn(() => give({ run() {} }))).rejects.toThrow(/cannot store a turn.*content\.run/);
  await expect(turn(() => Promise.all([give(1), give(2)]))).rejects.toThrow("maxTurnsPerRun");
  expect(await stored(store)).toEqual(["a", [1]]);
});
