import { defineAgent, reply } from "@shalejs/core";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";
import { failure } from "../fixtures/failure.ts";
import { defineState, field, reducers } from "../index.ts";

const Research = defineState({
  topic: z.string().describe("What to study"),
  notes: field(z.array(z.object({ text: z.string() })).max(3), {
    default: [],
    reducer: reducers.append,
    shared: true,
    metadata: { owner: "ops" },
  }),
  cost: field(z.number().min(0), { default: 0, reducer: reducers.sum }),
  draft: field(z.string(), { default: "", reducer: reducers.replace }),
  extra: z.unknown().optional(),
});
const start = Research.create({ topic: "tides", notes: [{ text: "moon" }] });

describe("create", () => {
  test("fills in defaults, and makes a function's anew", () => {
    let next = 0;
    const Ids = defineState({
      id: field(z.number(), { default: () => ++next }),
      n: mini._default(mini.number(), 7),
    });
    expect([Ids.create(), Ids.create({ id: undefined })]).toStrictEqual([
      { id: 1, n: 7 },
      { id: 2, n: 7 },
    ]);
    expect(start).toStrictEqual({ topic: "tides", notes: [{ text: "moon" }], cost: 0, draft: "" });
  });

  test.each([
    [{}, 'State field "topic" is missing, and has no default.'],
    [{ topic: "", notes: [{ text: 1 }] }, 'State field "notes[0].text" is not valid.'],
    [{ topic: "", topc: "" }, '"topc" does not exist. The fields are: topic, notes, cost'],
    [JSON.parse('{"topic":"","__proto__":{"cost":1}}'), '"__proto__" does not exist'],
    [{ topic: "", extra: { n: Number.NaN } }, "extra.n is NaN"],
    [{ topic: "", extra: [undefined] }, "extra[0] is undefined"],
    [{ topic: "", extra: defineAgent("a", () => reply("")) }, "extra.process is a function"],
    [[], "A state must be a plain object of fields, not a list."],
  ])("names what is wrong with %j", (input, problem) => {
    expect(failure(() => Research.create(input))).toContain(problem);
  });

  test("refuses a value that holds itself", () => {
    const extra = {};
    extra.self = extra;
    expect(failure(() => Research.create({ topic: "", extra }))).toMatch(/^too_large: extra.self/);
  });

  test("freezes a copy, and leaves the caller's objects alone", () => {
    const extra = {
      list: [1],
      map: new Map([["k", {}]]),
      set: new Set(),
      at: new Date(0),
      bytes: Uint8Array.of(1),
    };
    const held = Research.create({ topic: "", extra }).extra;
    expect(held).toStrictEqual(extra);
    for (const change of [
      (value) => value.list.push(2),
      (value) => Object.assign(value.map.get("k"), { a: 1 }),
      (value) => value.map.clear(),
      (value) => value.set.add(1),
      (value) => value.at.setTime(5),
    ]) {
      expect(() => change(held)).toThrow(TypeError);
      change(extra);
    }
    extra.bytes[0] = 9;
    expect([held.list, held.map.size, held.bytes[0]]).toEqual([[1], 1, 1]);
  });
});

describe("update", () => {
  test("reduces, and shares all that did not change", () => {
    const next = Research.update(start, { notes: [{ text: "sun" }], cost: 2, draft: undefined });
    expect(next).toEqual({ ...start, notes: [{ text: "moon" }, { text: "sun" }], cost: 2 });
    expect(next.notes[0]).toBe(start.notes[0]);
    expect(Research.update(next, { draft: "x" }).notes).toBe(next.notes);
    expect(Research.update(next, { topic: "tides", notes: [], cost: 0 })).toBe(next);
    expect([next, next.notes, next.notes[1]].every(Object.isFrozen)).toBe(true);
  });

  test("without reducers it replaces, and items that moved keep their identity", () => {
    const next = Research.update(
      start,
      { notes: [{ text: "sun" }, ...start.notes] },
      { reducers: false },
    );
    expect(next.notes).toEqual([{ text: "sun" }, { text: "moon" }]);
    expect(next.notes[1]).toBe(start.notes[0]);
    expect(() => Research.update(start, {}, { reducer: false })).toThrow('no option "reducer"');
  });

  test("a field's own checks apply to the reducer's result, not to the update", () => {
    expect(Research.update(Research.update(start, { cost: 5 }), { cost: -2 }).cost).toBe(3);
    expect(failure(() => Research.update(start, { cost: -1 }))).toMatch(/"cost" is not valid/);
    const notes = Array(3).fill({ text: "" });
    expect(failure(() => Research.update(start, { notes }))).toMatch(
      /"notes" is not valid. Too big/,
    );
    expect(failure(() => Research.update(start, { notes: "sun" }))).toMatch(/expected array/);
  });

  test("an append checks only its new items", () => {
    const check = vi.fn(() => true);
    const Log = defineState({
      lines: field(z.array(z.string().refine(check)).max(999), {
        default: [],
        reducer: reducers.append,
      }),
    });
    let state = Log.create();
    for (let i = 0; i < 200; i++) state = Log.update(state, { lines: [`line ${i}`] });
    expect([state.lines.length, check.mock.calls.length]).toEqual([200, 200]);
  });

  test("a replaced object is checked as zod would check it", () => {
    const range = z
      .strictObject({ from: z.number(), to: z.number().default(9) })
      .refine(({ from, to }) => from < to);
    const Span = defineState({ range });
    const state = Span.create({ range: { from: 1, to: 2 } });
    expect(Span.update(state, { range: { from: 3 } }).range).toEqual({ from: 3, to: 9 });
    for (const range of [
      { from: 3, to: 2 },
      { to: 2 },
      { from: 1, to: 2, by: 1 },
      { from: undefined, to: 2 },
    ]) {
      expect(failure(() => Span.update(state, { range }))).toMatch(
        /^invalid_input: State field "range/,
      );
    }
  });

  test("the user's own code failing is named", () => {
    const Faulty = defineState({
      a: field(z.array(z.number()), { default: [], reducer: (list, n) => list.push(n) }),
      b: field(z.number(), { default: 0, reducer: () => {} }),
      c: z
        .string()
        .refine(async () => true)
        .optional(),
    });
    const update = (change) => failure(() => Faulty.update(Faulty.create(), change));
    expect(update({ a: 1 })).toMatch(/"a" failed in its reducer/);
    expect(update({ b: 1 })).toMatch(/"b" got no value from its reducer/);
    expect(update({ c: "" })).toMatch(/"c" has an async check/);
    expect(failure(() => Faulty.update(undefined, {}))).toMatch(/Expected a state/);
  });
});

test("combine reduces, and a default overwrites nothing", () => {
  const first = Research.update(start, { draft: "one", cost: 1 });
  const second = Research.create({ topic: "waves", notes: [{ text: "wind" }], cost: 2 });
  expect(Research.combine(first, second)).toEqual({
    topic: "waves",
    notes: [{ text: "moon" }, { text: "wind" }],
    cost: 3,
    draft: "one",
  });
});

test("fields tell their options", () => {
  expect(Research.fields).toMatchObject({
    topic: { required: true, description: "What to study", shared: false },
    notes: { reducer: reducers.append, shared: true, metadata: { owner: "ops" } },
    draft: { reducer: undefined, required: false },
  });
  expect(Research.fields.constructor).toBeUndefined();
});

test("a nested state keeps its defaults, reducers and computed fields", () => {
  const Inner = defineState(
    { n: field(z.number(), { default: 1, reducer: reducers.sum }) },
    { computed: { twice: ({ n }) => n * 2 } },
  );
  const Outer = defineState({ inner: Inner });
  const state = Outer.parse(Outer.serialize(Outer.update(Outer.create(), { inner: { n: 2 } })));
  expect([state.inner.n, state.inner.twice]).toEqual([3, 6]);
  expect(Outer.update(state, { inner: { n: 2 } }, { reducers: false }).inner.n).toBe(2);
  expect(failure(() => Outer.update(state, { inner: { m: 1 } }))).toMatch(
    /"inner.m" does not exist/,
  );
});

test.each([
  [() => defineState({ a: "string" }), /"a" must be a zod 4 type/],
  [() => defineState(z.object({})), /pass its .shape/],
  [() => defineState({ toString: z.string() }), /cannot be named "toString"/],
  [() => defineState({ a: z.string() }, { computed: { a: () => 1 } }), /"a" is defined twice/],
  [() => defineState({}, { version: 2, migrations: { 2: (old) => old } }), /version it reads/],
  [() => defineState({ a: field(z.number(), { default: "" }) }), /"a" is not valid/],
  [() => field(z.string(), { defualt: "" }), /no option "defualt"/],
  [() => field(z.array(z.string()), { reducer: reducers.limit(3) }), /follows a reducer/],
])("a mistake in a definition fails at once: %#", (define, problem) => {
  expect(define).toThrow(problem);
});
