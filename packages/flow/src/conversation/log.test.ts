import { message } from "@shalejs/core";
import { memoryStore } from "@shalejs/store";
import { afterEach, describe, expect, it, vi } from "vitest";
import { contents, conversation, quiet, witness } from "../fixtures/talk.ts";
import { currentConversation, deleteConversation, flow, readConversation } from "../index.ts";

afterEach(() => vi.useRealTimers());

const { ask } = witness();
const history = () => contents(currentConversation().history());
const NAMESPACE = ["shale", "conversations"];

it("keeps users apart, whatever their ids are made of", async () => {
  const turn = conversation();
  const calls = [
    { sessionId: "s" },
    { sessionId: "s", userId: "" },
    { sessionId: "s", userId: "undefined" },
    { sessionId: "b/s", userId: "a" },
    { sessionId: "s", userId: "a/b" },
  ];
  for (const [index, call] of calls.entries()) await turn(() => ask(`m${index}`), call);
  for (const [index, call] of calls.entries()) {
    expect(await turn(history, call)).toEqual([`m${index}`, `M${index}`]);
  }
});

it("gives a call with no session a conversation for that run alone", async () => {
  const store = memoryStore();
  const turn = conversation({ store });
  const work = (text) => () => ask(text).then(history);
  await turn(work("a"), { sessionId: undefined });
  expect(await turn(work("b"), { sessionId: undefined })).toEqual(["b", "B"]);
  expect(await store.listLogs(NAMESPACE)).toEqual([]);
  await expect(turn(history, { sessionId: "" })).rejects.toMatchObject({ code: "invalid_input" });
});

it("reads the end of a long conversation, and then only what is new", async () => {
  const store = memoryStore();
  const writer = conversation({ store });
  await writer(async () => {
    for (let index = 0; index < 1200; index++) await ask(`m${index}`);
  });
  expect(await readConversation(store, { sessionId: "s", turns: Infinity })).toHaveLength(2400);

  const read = vi.spyOn(store, "read");
  const reader = conversation({ store, window: { turns: 1 } });
  const readBy = async (expected) => {
    read.mockClear();
    expect(await reader(history)).toEqual(expected);
    return read.mock.settledResults.flatMap(({ value }) => value).length;
  };
  expect(await readBy(["m1199", "M1199"])).toBe(50);
  expect(await readBy(["m1199", "M1199"])).toBe(1);
  await writer(() => ask("new"));
  expect(await readBy(["new", "NEW"])).toBe(2);
  for (let index = 0; index < 60; index++) await writer(() => ask(`n${index}`));
  expect(await readBy(["n59", "N59"])).toBe(100);
});

it("notices a conversation that was deleted, or deleted and made anew to the same length", async () => {
  const store = memoryStore();
  const [turn, other] = [conversation({ store }), conversation({ store })];
  await turn(() => ask("secret"));
  expect(await deleteConversation(store, { sessionId: "s" })).toBe(true);
  expect(await turn(history)).toEqual([]);
  await other(() => ask("fresh"));
  expect(await turn(history)).toEqual(["fresh", "FRESH"]);
});

it("lets a conversation expire, counting from its last turn", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const turn = conversation({ ttlMs: 1000 });
  for (const text of ["a", "b"]) {
    await turn(() => ask(text));
    vi.advanceTimersByTime(900);
  }
  expect(await turn(history)).toHaveLength(4);
  vi.advanceTimersByTime(101);
  expect(await turn(() => ask("c").then(history))).toEqual(["c", "C"]);
});

describe("the default memory", () => {
  it("forgets the least recently used conversations, and goes on working", async () => {
    const turn = conversation({ maxMemoryBytes: 50_000 });
    await turn(() => ask("kept"), { sessionId: "busy" });
    for (let index = 0; index < 200; index++) {
      await turn(() => ask("a"), { sessionId: `s${index}` });
      expect(await turn(history, { sessionId: "busy" })).toEqual(["kept", "KEPT"]);
    }
    expect(await turn(history, { sessionId: "s0" })).toEqual([]);
    expect(await turn(history, { sessionId: "s199" })).toEqual(["a", "A"]);
  });

  it("cuts a large conversation before it forgets others, and survives a turn too large to keep", async () => {
    const turn = conversation({ maxMemoryBytes: 50_000 });
    await turn(() => ask("small"), { sessionId: "other" });
    for (const letter of "abcdef") await turn(() => ask(letter.repeat(5000)));
    expect((await turn(history)).map((text) => text[0]).join("")).toBe("eEfF");
    await turn(() => ask("x".repeat(50_000)));
    expect(await turn(() => ask("next").then(history))).toEqual(["next", "NEXT"]);
    expect(await turn(history, { sessionId: "other" })).toEqual(["small", "SMALL"]);
  });
});

describe("the stored format", () => {
  const answerAfter = async (value) => {
    const store = memoryStore();
    await store.append(NAMESPACE, "s", [value]);
    return flow("f", history, { store, ...quiet }).process(message("hi"), { sessionId: "s" });
  };
  const messages = [
    { role: "user", content: "a", metadata: {}, timestamp: new Date(0) },
    { role: "agent", content: "A", metadata: {}, timestamp: new Date(0) },
  ];

  it("reads version 1", async () => {
    expect((await answerAfter({ v: 1, id: "x", messages })).content).toEqual(["a", "A"]);
  });

  it("refuses a newer version, and damage", async () => {
    await expect(answerAfter({ v: 2, id: "x", messages })).rejects.toThrow(
      'Turn 1 of conversation "s" has format 2, and this release reads format 1.',
    );
    for (const value of [null, "text", { v: 1, id: "x", messages: [{}] }]) {
      await expect(answerAfter(value)).rejects.toThrow("is damaged");
    }
  });
});
