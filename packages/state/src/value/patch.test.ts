import { parseValue, stringifyValue } from "@shalejs/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { z } from "zod";
import { failure } from "../fixtures/failure.ts";
import { applyPatch, defineState, diff, field, isEqual, reducers } from "../index.ts";

// Few distinct leaves and keys, so that two values often have parts in common.
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(0, -0, "", null, false, 1n, new Date(5), Uint8Array.of(1), new Set([1])),
    fc.array(tie("value"), { maxLength: 5 }),
    fc.dictionary(fc.constantFrom("a", "b", "__proto__", "constructor"), tie("value")),
  ),
}));
const list = fc.array(fc.nat(2), { maxLength: 8 });
const text = (data) => stringifyValue(data, { sortKeys: true });

test.each([
  ["values", value],
  ["lists", list],
])("a stored patch turns any of two %s into the other", (_, arbitrary) => {
  const property = fc.property(arbitrary, arbitrary, (before, after) => {
    const untouched = text(before);
    const patch = parseValue(stringifyValue(diff(before, after)));
    expect(text(applyPatch(before, patch))).toBe(text(after));
    expect(text(before)).toBe(untouched);
    expect(isEqual(before, after)).toBe(untouched === text(after));
    expect(patch.length === 0).toBe(untouched === text(after));
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});

test.each([
  [{ a: 1 }, { a: 2 }, [{ op: "set", path: ["a"], value: 2 }]],
  [{ a: 1 }, { a: undefined }, [{ op: "delete", path: ["a"] }]],
  [{ a: [1] }, { a: [1, 2] }, [{ op: "append", path: ["a"], value: [2] }]],
  [[{ n: 1 }, 2], [{ n: 3 }, 2], [{ op: "set", path: [0, "n"], value: 3 }]],
  [[1, 2, 3], [1, 9, 2, 3], [{ op: "splice", path: [], index: 1, count: 0, value: [9] }]],
  [
    [1, 2, 3],
    [2, 3, 4],
    [
      { op: "splice", path: [], index: 0, count: 1, value: [] },
      { op: "append", path: [], value: [4] },
    ],
  ],
])("the patch from %j to %j holds only the change", (before, after, patch) => {
  expect(diff(before, after)).toEqual(patch);
});

test("a shared part is neither read nor copied", () => {
  const shared = new Proxy({}, { ownKeys: () => expect.unreachable() });
  const before = { shared, n: 1 };
  expect(applyPatch(before, diff(before, { shared, n: 2 })).shared === shared).toBe(true);
});

test("long lists that grew from one state stay apart", () => {
  const Log = defineState({ lines: field(z.array(z.number()), { reducer: reducers.append }) });
  const base = Log.update(Log.create({ lines: Array(100).fill(0) }), { lines: [1] });
  const [left, right] = [Log.update(base, { lines: [2] }), Log.update(base, { lines: [3, 4] })];
  expect([base, left, right].map(({ lines }) => lines.slice(100))).toEqual([
    [1],
    [1, 2],
    [1, 3, 4],
  ]);
  expect(diff(base, left)).toEqual([{ op: "append", path: ["lines"], value: [2] }]);
  expect(applyPatch(left, diff(left, right))).toEqual(right);
  expect(applyPatch(left, diff(left, base))).toEqual(base);
});

test("a patch cannot reach a prototype", () => {
  const set = (...path) => [{ op: "set", path, value: { polluted: true } }];
  expect(failure(() => applyPatch({}, set("__proto__", "x")))).toMatch(/^conflict/);
  expect(failure(() => applyPatch({}, set("constructor", "prototype", "x")))).toMatch(/^conflict/);
  expect(applyPatch({}, set("__proto__")).polluted).toBeUndefined();
  expect({}.x).toBeUndefined();
});

test("a patch that does not fit, or is not known, is refused", () => {
  expect(failure(() => applyPatch({ a: 1 }, [{ op: "append", path: ["a"], value: [] }]))).toBe(
    "conflict: The patch does not fit the data: cannot append at a.",
  );
  expect(failure(() => applyPatch([], [{ op: "set", path: [1e9], value: 1 }]))).toMatch(
    /^conflict/,
  );
  expect(failure(() => applyPatch({}, [{ op: "move", path: [] }]))).toMatch(/newer release/);
  expect(failure(() => applyPatch({ a: 1 }, [{ op: "delete", path: [undefined] }]))).toMatch(
    /damaged/,
  );
});

const { ordered } = fc.letrec((tie) => ({
  ordered: fc.oneof(
    { maxDepth: 3 },
    fc.constant(1),
    fc.array(tie("ordered"), { maxLength: 3 }),
    tie("ordered").map((item) => new Map([["k", item]])),
    fc
      .array(fc.tuple(fc.constantFrom("a", "b", "7", "2", "02", "4294967295"), tie("ordered")))
      .map(Object.fromEntries),
  ),
}));

function reversed(data) {
  if (data instanceof Map) return new Map(reversed([...data]));
  if (Array.isArray(data)) return data.map(reversed);
  if (typeof data !== "object") return data;
  return Object.fromEntries(reversed(Object.entries(data)).reverse());
}

test("a stored patch keeps the order of properties below the top level", () => {
  const property = fc.property(ordered, ordered, (r, other) => {
    for (const after of [{ r: other }, { r: reversed(r) }]) {
      const patch = parseValue(stringifyValue(diff({ r }, after)));
      expect(stringifyValue(applyPatch({ r }, patch))).toBe(stringifyValue(after));
    }
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});

test("an object is set whole only if its order cannot be kept otherwise", () => {
  const changes = (r) =>
    diff({ r: { 5: 0, a: 1, b: 2 } }, { r }).map(({ op, path }) => `${op} ${path.join(".")}`);
  expect(changes({ 5: 0, b: 2, c: 3 })).toEqual(["set r.c", "delete r.a"]);
  expect(changes({ 3: 0, 5: 0, a: 1, b: 2 })).toEqual(["set r.3"]);
  expect(changes({ 5: 0, c: 3, b: 2, a: 1 })).toEqual(["set r"]);
  expect(diff({ a: 1, b: 2 }, { b: 2, a: 1 })).toEqual([]);
});

test("an update that only changes the order of properties is kept", () => {
  const Any = defineState({ r: z.unknown() });
  const property = fc.property(ordered, (r) => {
    const state = Any.update(Any.create({ r }), { r: reversed(r) });
    expect(stringifyValue(state.r)).toBe(stringifyValue(reversed(r)));
  });
  fc.assert(property, { seed: 5, numRuns: 100 });
});
