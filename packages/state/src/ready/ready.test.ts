import { isMessage, message, reply } from "@shalejs/core";
import { expect, test } from "vitest";
import { z } from "zod";
import { failure } from "../fixtures/failure.ts";
import {
  defineState,
  field,
  MessagesState,
  ModelState,
  multiAgentState,
  reducers,
  ToolsState,
} from "../index.ts";

test("messages are added, replaced by id, and are messages again after a round trip", () => {
  const { create, update, parse, serialize } = MessagesState;
  let state = create({ messages: [message("hi"), { id: "a", role: "agent", content: "Hel" }] });
  state = parse(
    serialize(update(state, { messages: [reply("Hello", { metadata: { id: "a" } })] })),
  );
  expect(state.messages.map(({ content }) => content)).toEqual(["hi", "Hello"]);
  expect(isMessage(state.lastMessage)).toBe(true);
});

test("a tool call is pending until it has a result, and tools are held by name", () => {
  const call = { id: "1", tool: "search", args: { q: "tides" } };
  const asked = ToolsState.create({ tools: ["search"], toolCalls: [call] });
  expect(asked.pendingToolCalls).toEqual([call]);
  const result = { success: false, error: "Down.", code: "unavailable" };
  const done = ToolsState.update(asked, { toolCalls: [{ ...call, result }], tools: ["search"] });
  expect([done.pendingToolCalls, done.toolCalls, done.tools]).toEqual([
    [],
    [{ ...call, result }],
    ["search"],
  ]);
  expect(failure(() => ToolsState.update(done, { tools: [{ name: "search" }] }))).toMatch(
    /expected string/,
  );
});

test("usage adds up", () => {
  const once = ModelState.update(ModelState.create(), { usage: { requests: 1, inputTokens: 5 } });
  expect(once.usage).toStrictEqual({ requests: 1, inputTokens: 5, outputTokens: 0 });
  const twice = ModelState.update(once, { usage: { requests: 1, outputTokens: 2, costUsd: 0.5 } });
  expect([twice.usage.requests, twice.totalTokens, twice.usage.costUsd]).toEqual([2, 7, 0.5]);
  expect(ModelState.update(twice, { usage: { incomplete: true } }).usage).toStrictEqual({
    ...twice.usage,
    incomplete: true,
  });
});

test("each agent of a team has its own state, output and view, and the order is kept", () => {
  const Own = defineState({ tries: field(z.number(), { default: 0, reducer: reducers.sum }) });
  const Team = multiAgentState({ scout: Own, writer: Own }, { goal: z.string() });
  let state = Team.create({ goal: "tides" });
  for (const [agent, output] of [
    ["scout", 1],
    ["writer", 2],
    ["scout", 3],
  ]) {
    state = Team.mergeOutput(state, agent, Team.turn(agent, output, { tries: 1 }));
  }
  expect(Team.pick(state, "writer")).toEqual({
    goal: "tides",
    messages: [],
    outputs: { scout: 3, writer: 2 },
    order: ["scout", "writer", "scout"],
    writer: { tries: 1 },
  });
  expect(state.scout.tries).toBe(2);
  expect(Team.update(state, Team.turn("scout", undefined)).outputs.scout).toBeNull();
  expect(failure(() => Team.mergeOutput(state, "writer", { scout: { tries: 1 } }))).toMatch(
    /^forbidden/,
  );
  expect(() => Team.turn("critic", 1)).toThrow("not one of the agents: scout, writer");
  expect(() => multiAgentState({ order: Own })).toThrow('"order" is taken');
});
