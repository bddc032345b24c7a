import { defineAgent, defineTool, reply } from "@shalejs/core";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { failure } from "../fixtures/failure.ts";
import {
  composeState,
  createSchemaRegistry,
  defineState,
  extendState,
  field,
  inferState,
  mergeStates,
  reducers,
} from "../index.ts";

const Base = defineState(
  { topic: field(z.string(), { default: "tides" }) },
  {
    version: 2,
    migrations: { 1: ({ name }) => ({ topic: name }) },
    computed: { size: (s) => s.topic.length },
  },
);

test("an extended schema keeps the base's migrations and computed fields", () => {
  const Longer = extendState(
    Base,
    { done: z.boolean() },
    { version: 3, migrations: { 2: (old) => ({ ...old, done: true }) } },
  );
  const state = Longer.fromData({ name: "sea" }, 1);
  expect([state, state.size]).toEqual([{ topic: "sea", done: true }, 3]);
  expect(Object.keys(Base.fields)).toEqual(["topic"]);
});

test("a merge takes like fields as one, and settles a conflict as asked", () => {
  const Like = defineState({
    topic: field(z.string(), { default: "tides" }),
    n: z.number().default(1),
  });
  expect(mergeStates(Base, Like).create()).toEqual({ topic: "tides", n: 1 });
  const Other = defineState({
    topic: field(z.string(), { default: "waves" }),
    size: z.number().default(0),
  });
  expect(failure(() => mergeStates(Base, Other))).toMatch(/^conflict.*"topic".*its default/);
  const merged = (onConflict) => mergeStates(Base, Other, { onConflict }).create();
  expect([merged("first").topic, merged("first").size]).toEqual(["tides", 5]);
  expect(merged("last")).toEqual({ topic: "waves", size: 0 });
});

describe("composeState", () => {
  const agent = (name, inputSchema, outputSchema) =>
    defineAgent(name, () => reply(""), { inputSchema, outputSchema });
  const notes = z.array(z.string());
  const scout = agent("scout", z.object({ topic: z.string() }), z.object({ notes }));
  const writer = agent("writer", z.object({ notes, tone: z.string().default("dry") }), z.string());
  const search = defineTool({
    name: "search",
    inputSchema: z.object({ query: z.string() }),
    execute: () => [],
  });

  test("gathers fields, and requires only what an agent needs and none makes", () => {
    const State = composeState([
      scout,
      writer,
      search,
      z.object({ lang: z.string().default("en") }),
      {
        notes: { type: "string[]", default: [], reducer: "append" },
        due: "date?",
        rank: { type: { enum: [1, 2] }, default: 1 },
      },
    ]);
    expect(Object.keys(State.fields).join()).toBe("topic,notes,tone,writer,query,lang,due,rank");
    expect(failure(() => State.create())).toMatch(/"topic" is missing/);
    let state = State.create({ topic: "tides", notes: ["moon"] });
    state = State.mergeOutput(state, scout, { notes: ["sun"] });
    state = State.mergeOutput(state, writer, reply("Done."));
    expect(state).toEqual({
      topic: "tides",
      notes: ["moon", "sun"],
      writer: "Done.",
      lang: "en",
      rank: 1,
    });
    expect(State.pick(state, writer)).toEqual({ notes: ["moon", "sun"] });
    expect(failure(() => State.update(state, { rank: 3 }))).toMatch(/"rank" is not valid/);
  });

  test("reads a schema of another library through its JSON Schema", () => {
    const foreign = { "~standard": { ...z.object({ n: z.number() })["~standard"] } };
    expect(failure(() => composeState([agent("a", foreign)]).create({ n: "" }))).toMatch(
      /"n" is not valid/,
    );
    delete foreign["~standard"].jsonSchema;
    expect(() => composeState([agent("a", foreign)])).toThrow("has no JSON Schema");
  });

  test("names both sides of a conflict, and a bad spec", () => {
    const sources = [scout, { topic: "number" }];
    expect(failure(() => composeState(sources))).toContain(
      'string in "scout", and number in source 2',
    );
    expect(composeState(sources, { onConflict: "last" }).create({ topic: 1 })).toEqual({
      topic: 1,
    });
    expect(failure(() => composeState([Base, { topic: "string" }]))).toMatch(
      /differ in its default/,
    );
    expect(() => composeState([{ a: "strng" }])).toThrow('field "a": "strng" is not a type');
    expect(() => composeState([{ a: { type: "string", reducer: "limit" } }])).toThrow(
      "not a reducer",
    );
  });
});

test("an inferred schema takes its samples, and not other types", () => {
  const samples = [
    { id: 1, tags: [], user: { name: "a" }, at: new Date(0), seen: new Map([["a", 1n]]) },
    { id: "b", tags: ["x"], user: null },
  ];
  const State = inferState(samples);
  expect(samples.map((sample) => State.create(sample))).toEqual(samples);
  expect(State.create({ ...samples[0], user: { name: "", age: 3 } }).user.age).toBe(3);
  for (const wrong of [{ id: true }, { tags: [1] }, { user: {} }, { at: "" }]) {
    expect(failure(() => State.create({ ...samples[1], ...wrong }))).toMatch(/is not valid/);
  }
});

test("a registry takes a new version while it runs, which reads the old one's states", () => {
  const registry = createSchemaRegistry({ maxSchemas: 2 });
  const First = defineState({ name: field(z.string(), { reducer: reducers.replace }) });
  registry.register("research", First, { tags: ["search"] });
  const text = First.serialize(registry.get("research").create({ name: "sea" }));
  registry.register("research", Base, { tags: ["search", "size"] });

  expect(registry.get("research").parse(text)).toEqual({ topic: "sea" });
  expect(registry.get("research", 1)).toBe(First);
  expect([registry.find("search"), registry.find("search", "chat")]).toMatchObject([
    [{ version: 2 }],
    [],
  ]);
  expect(failure(() => registry.register("research", defineState({})))).toMatch(/^conflict/);
  expect(failure(() => registry.register("other", First))).toMatch(/^too_large/);
  expect(failure(() => registry.get("research", 3))).toMatch(/^not_found.*It has: 1, 2/);
  expect([registry.remove("research", 2), registry.versions("research")]).toEqual([true, [1]]);
  expect(failure(() => registry.get("reserch"))).toMatch(/The registry has: research/);
});
