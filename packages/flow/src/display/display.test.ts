import { defineAgent, message, reply, toCall, wrap } from "@shalejs/core";
import { timeout } from "@shalejs/middleware";
import { scriptedAgent } from "@shalejs/testing";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { contents, settle, witness } from "../fixtures/talk.ts";
import { callable, flow, phase } from "../index.ts";

const { ask } = witness();
const spell = callable(
  defineAgent("spell", async ({ content }, call) => {
    for (const letter of content) await call.emit(letter);
    return reply(content, { metadata: { turn: [message("private", { role: "tool" })] } });
  }),
);
const work = () =>
  phase("p", async () => {
    await spell("ab").stream();
    await spell("cd");
    await spell("hidden").stream().silent();
    await ask("e").stream();
  });

let printed;
let events;
let chunks;
const onEvent = ({ type, content }) => events.push(content ? `${type} ${content}` : type);
const onChunk = (chunk) => void chunks.push(chunk);
const { isTTY } = process.stdout;

beforeEach(() => {
  [printed, events, chunks] = ["", [], []];
  vi.spyOn(process.stdout, "write").mockImplementation((text) => {
    printed += text;
    return true;
  });
});
afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
  process.stdout.isTTY = isTTY;
});

describe("results show in one place", () => {
  it("the caller's stream, while the handler hears of phases", async () => {
    await flow("f", work, { onEvent, deltas: true }).process(message(""), { onChunk });
    expect(chunks.map(({ content, metadata }) => [content, metadata])).toEqual([
      ["a", { agent: "spell", step: "1", phase: "p" }],
      ["b", { agent: "spell", step: "1", phase: "p" }],
      ["cd", { agent: "spell", step: "2", phase: "p" }],
      ["E", { agent: "witness", step: "4", phase: "p" }],
    ]);
    expect([events, printed]).toEqual([["phase.started", "phase.ended"], ""]);
  });

  it("else the handler, with each result whole", async () => {
    await flow("f", work, { onEvent }).process(message(""));
    expect(events.slice(1, -1)).toEqual(["agent.result ab", "agent.result cd", "agent.result E"]);
    expect(printed).toBe("");
  });

  it("and with deltas if it asks", async () => {
    await flow("f", () => spell("ab").stream(), { onEvent, deltas: true }).process(message(""));
    expect(events).toEqual(["agent.delta a", "agent.delta b", "agent.result ab"]);
  });

  it("else standard output", async () => {
    await flow("f", work).process(message(""));
    expect(printed).toBe("ab\ncd\nE\n");
  });

  it("but never for a call from another process", async () => {
    await flow("f", work).process(message(""), toCall().with({ hops: 1 }));
    expect(printed).toBe("");
  });

  it("and once, for a flow inside a flow", async () => {
    const inner = callable(flow("inner", (text) => ask(text).then(() => spell(text).stream())));
    const outer = async () => [await inner("ab"), await inner("cd").stream()];
    await flow("outer", outer).process(message(""));
    expect(printed).toBe("ab\nCD\ncd\n");

    await flow("outer", outer).process(message(""), { onChunk });
    expect(chunks.map(({ metadata }) => `${metadata.step} ${metadata.agent}`)).toEqual([
      "1 inner",
      "2.1 witness",
      "2.2 spell",
      "2.2 spell",
    ]);
  });
});

it("prints structured content as JSON, and spells out controls on a terminal", async () => {
  process.stdout.isTTY = true;
  const give = callable(
    scriptedAgent({ script: [{ ids: new Set([1]) }, "\u001b[2J\u009b\r\tok"] }),
  );
  await flow("f", async () => [await give(""), await give("")]).process(message(""));
  expect(printed).toBe('{\n  "ids": [\n    1\n  ]\n}\n\\u001b[2J\\u009b\\u000d\tok\n');
});

describe("parallel results", () => {
  async function startThree() {
    const model = scriptedAgent();
    const streamed = (text) => callable(model)(text).stream();
    const all = () => Promise.allSettled(["a", "b", "c"].map(streamed));
    const done = flow("f", all).process(message(""), { onChunk });
    return { done, calls: [await model.next(), await model.next(), await model.next()] };
  }

  it("do not run together, and no agent waits for another", async () => {
    const { done, calls } = await startThree();
    const [a, b, c] = calls;
    await b.emit("b1");
    await a.emit("a1");
    await c.emit("c1");
    a.reply("a whole");
    await b.emit("b2");
    b.reply("b whole");
    await settle();
    await c.emit("c2");
    c.reply("c whole");
    await done;
    expect(contents(chunks)).toEqual(["b1", "b2", "a whole", "c whole"]);
  });

  it("still show when the one that streams fails", async () => {
    const { done, calls } = await startThree();
    await calls[0].emit("a1");
    calls[1].reply("b");
    calls[2].reply("c");
    await settle();
    calls[0].fail(new Error("cut"));
    await done;
    expect(contents(chunks)).toEqual(["a1", "b", "c"]);
  });
});

it("shows what is held back when a stream outlives the flow", async () => {
  const slow = scriptedAgent();
  const racing = () => Promise.race([callable(slow)("a").stream(), settle().then(() => ask("b"))]);
  const done = flow("f", racing).process(message(""), { onChunk });
  await (await slow.next()).emit("a1");
  await done;
  expect(contents(chunks)).toEqual(["a1", "B"]);
});

it("lets a slow reader slow the agent", async () => {
  let release;
  const hold = (chunk) => {
    chunks.push(chunk);
    return new Promise((resolve) => {
      release = resolve;
    });
  };
  void flow("f", () => spell("abc").stream()).process(message(""), { onChunk: hold });
  await settle();
  release();
  await settle();
  expect(contents(chunks)).toEqual(["a", "b"]);
});

it("gives an idle timeout signs of life, though only the handler shows them", async () => {
  vi.useFakeTimers();
  const model = scriptedAgent();
  const agent = flow("f", () => callable(model)("a").stream(), { onEvent });
  const done = wrap(agent, timeout({ firstChunkMs: 100, idleMs: 100 })).process(message(""));
  const answer = await model.next();
  for (let count = 0; count < 3; count++) {
    await vi.advanceTimersByTimeAsync(80);
    await answer.emit("x");
  }
  answer.reply("xxx");
  await done;
  expect(events).toEqual(["agent.result xxx"]);
});
