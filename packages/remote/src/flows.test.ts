import { contextKey, defineAgent, message, reply } from "@shalejs/core";
import {
  callable,
  currentConversation,
  currentPhase,
  flow,
  phase,
  readConversation,
} from "@shalejs/flow";
import { memoryStore } from "@shalejs/store";
import { bearerAuth } from "@shalejs/wire";
import { expect, it } from "vitest";
import { served, streamed, TRANSPORTS } from "./fixtures/served.ts";

const [HTTP, , GRPC, , WS] = TRANSPORTS;
const contents = (messages) => messages.map(({ content }) => content);

/** Streams its input, and replies with the user's messages so far. */
const recall = defineAgent("recall", async ({ content, metadata }, call) => {
  await call.emit(content);
  const told = contents(metadata.history.filter(({ role }) => role === "user"));
  return reply([...told, content].join(" "));
});

/** Holds each caller until this many have come. */
function barrier(count) {
  const waiting = [];
  return () =>
    new Promise((resolve) => {
      if (waiting.push(resolve) < count) return;
      for (const release of waiting.splice(0).reverse()) release();
    });
}

it("keeps 200 concurrent conversations through one served flow apart", async () => {
  // The agent is remote too, so that every conversation's chunks come in on one socket.
  const ask = callable((await served(WS, recall)).client());
  const allHaveCome = barrier(200);
  const events = [];
  const work = async (text) => {
    const notes = await phase(text, async () => {
      await allHaveCome();
      await ask(`${text}?`).stream();
      return [await ask("snapshot").snapshot().silent(), currentPhase().label];
    });
    const { userId, sessionId } = currentConversation();
    return [...notes, await ask(text).stream(), `${userId}${sessionId}`];
  };
  const onEvent = ({ userId, sessionId, label }) => events.push([`${userId}${sessionId}`, label]);
  const far = (await served(GRPC, flow("assistant", work, { onEvent }))).client();

  // Each session id has 20 users, and each user has 10 sessions.
  const talks = Array.from({ length: 200 }, async (_, index) => {
    const call = { userId: `u${index % 20}`, sessionId: `s${Math.floor(index / 20)}` };
    const who = `${call.userId}${call.sessionId}`;
    let earlier = "";
    for (const text of [`${who}:1`, `${who}:2`]) {
      const { chunks, reply } = streamed(far, text, call);
      const expected = [`${earlier}${text}? snapshot`, text, `${earlier}${text}`, who];
      expect([(await reply).content, chunks]).toEqual([expected, [`${text}?`, text]]);
      earlier += `${text} `;
    }
  });
  await Promise.all(talks);
  expect(events).toHaveLength(800);
  expect(events.filter(([who, label]) => !label.startsWith(`${who}:`))).toEqual([]);
}, 90_000);

it("gives a conversation to the verified user, and reports phases as progress", async () => {
  const [ann, bob] = ["a".repeat(32), "b".repeat(32)];
  const scopes = ["agent:execute"];
  const auth = bearerAuth({ [ann]: { userId: "a", scopes }, [bob]: { userId: "b", scopes } });
  const work = (text) => phase("Recall", () => callable(recall)(text), { persist: true });
  const server = await served(HTTP, flow("assistant", work), { auth });
  const progress = [];
  const say = async (token, text) => {
    const call = { sessionId: "same", onProgress: ({ type }) => progress.push(type) };
    return (await server.client({ token }).process(message(text), call)).content;
  };

  expect([await say(ann, "1"), await say(bob, "2"), await say(ann, "3")]).toEqual([
    "1",
    "2",
    "1 3",
  ]);
  expect(progress.slice(0, 2)).toEqual(["phase.started", "phase.ended"]);
});

it("sends history and settings to a remote flow, which stores nothing, and keeps context at home", async () => {
  const store = memoryStore();
  const look = (_text, call) => ({
    history: contents(currentConversation().history()),
    settings: call.modelSettings,
    context: call.get(contextKey) ?? null,
  });
  const inner = flow(
    "inner",
    (text, call) => callable(recall)("inside").then(() => look(text, call)),
    { store },
  );
  const far = callable((await served(WS, inner)).client());
  const work = async (text) => {
    await callable(recall)(text);
    return [
      await far("b").maxTurns(2).context({ secret: 1 }).snapshot(),
      await far("c").isolated(),
    ];
  };
  const outer = flow("outer", work, { store, onEvent() {} });

  expect((await outer.process(message("a"), { sessionId: "s" })).content).toEqual([
    { history: ["a", "a", "inside", "a inside"], settings: { maxTurns: 2 }, context: null },
    { history: ["inside", "inside"], context: null },
  ]);
  expect(contents(await readConversation(store, { sessionId: "s" }))).toEqual(["a", "a"]);
});
