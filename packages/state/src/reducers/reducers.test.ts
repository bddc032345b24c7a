import { expect, test } from "vitest";
import { z } from "zod";
import { failure } from "../fixtures/failure.ts";
import { defineState, field, reducers } from "../index.ts";

const {
  append,
  average,
  branch,
  chain,
  deepMerge,
  limit,
  max,
  merge,
  messages,
  min,
  replace,
  sort,
  sum,
  unique,
} = reducers;

function reduced(reducer, updates, type = z.unknown().optional()) {
  const State = defineState({ value: field(type, { reducer }) });
  return updates.reduce((state, value) => State.update(state, { value }), State.create()).value;
}

const mean = (vector, count = 1) => ({ mean: vector, count });

test.each([
  ["replace", replace, [[1], [2]], [2]],
  ["append", append, [[1], [[2]], [1]], [1, [2], 1]],
  [
    "unique",
    unique,
    [
      [1, "1", 1, { a: 1, b: 2 }],
      [{ b: 2, a: 1 }, 1n],
    ],
    [1, "1", { a: 1, b: 2 }, 1n],
  ],
  [
    "merge",
    merge,
    [
      { a: { x: 1 }, b: 1 },
      { a: { y: 2 }, b: undefined },
    ],
    { a: { y: 2 }, b: 1 },
  ],
  ["deepMerge", deepMerge, [{ a: { x: 1, l: [1] } }, { a: { l: [2] } }], { a: { x: 1, l: [2] } }],
  ["sum", sum, [1, 2, -4], -1],
  ["sum of bigints", sum, [1n, 2n], 3n],
  ["min", min, [3, 0, 2], 0],
  ["max", max, [new Date(1), new Date(3), new Date(2)], new Date(3)],
  ["average of bare vectors", average, [[], [0, 2], [4, 4]], [2, 3]],
  ["average with counts", average, [mean([0]), mean([0]), mean([6], 2)], mean([3], 4)],
  [
    "messages",
    messages,
    [
      [{ id: "a", n: 1 }, { n: 2 }],
      [{ n: 2 }, { metadata: { id: "a" } }],
    ],
    [{ metadata: { id: "a" } }, { n: 2 }, { n: 2 }],
  ],
  ["a sorted chain", chain(append, sort()), [[10, 9], [1]], [1, 9, 10]],
  ["a window", chain(append, limit(2)), [[1, 2], [3]], [2, 3]],
  [
    "the best two",
    chain(
      append,
      sort((a, b) => b.n - a.n),
      limit(2, "first"),
    ),
    [[{ n: 1 }, { n: 3 }], [{ n: 2 }]],
    [{ n: 3 }, { n: 2 }],
  ],
  [
    "a branch",
    branch((_, update) => update.length === 0, replace, append),
    [[1], [], [2], [3]],
    [2, 3],
  ],
])("%s", (_, reducer, updates, expected) => {
  expect(reduced(reducer, updates)).toEqual(expected);
});

test("a partial update brings no default over a value, and a new object gets its defaults", () => {
  const font = z.object({ face: z.string().default("serif"), size: z.number().default(10) });
  expect(reduced(merge, [{ face: "mono" }, { size: 12 }], font.optional())).toEqual({
    face: "mono",
    size: 12,
  });
  const fonts = z.record(z.string(), font).optional();
  expect(reduced(deepMerge, [{ a: { face: "mono" } }, { a: { size: 12 }, b: {} }], fonts)).toEqual({
    a: { face: "mono", size: 12 },
    b: { face: "serif", size: 10 },
  });
});

test.each([
  ["anything", z.unknown()],
  ["a record", z.record(z.string(), z.unknown())],
  ["a loose object", z.looseObject({})],
])("a merge into %s cannot reach a prototype", (_, type) => {
  const hostile = JSON.parse('{"__proto__":{"bad":1},"constructor":{"prototype":{"bad":1}}}');
  for (const reducer of [merge, deepMerge]) {
    const value = reduced(reducer, [{}, hostile, hostile], type.optional());
    expect([value.bad, {}.bad]).toEqual([undefined, undefined]);
  }
});

test.each([
  [average, [[1], [1, 2]], "Vectors of 1 and 2 numbers have no mean."],
  [append, ["text"], "It works on lists, not on a string."],
  [merge, [[1]], "It works on plain objects, not on a list."],
  [chain(append, sort()), [[{}, {}]], "give reducers.sort a function"],
  [sum, [Number.MAX_VALUE, Number.MAX_VALUE], "value is Infinity"],
])("an update that a reducer cannot take is refused: %#", (reducer, updates, problem) => {
  expect(failure(() => reduced(reducer, updates))).toContain(problem);
});
