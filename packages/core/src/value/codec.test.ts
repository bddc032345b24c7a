import fc from "fast-check";
import { afterEach, expect, it, vi } from "vitest";
import { parseValue, stringifyValue } from "../index.ts";
import { decodeValue, encodeValue } from "../toolkit.ts";

const { value: anyValue } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.jsonValue({ maxDepth: 1 }),
    fc.constant(-0),
    fc.date({ noInvalidDate: true }),
    fc.bigInt(),
    fc.uint8Array(),
    fc.array(tie("value")),
    fc.array(tie("value")).map((items) => new Set(items)),
    fc.array(fc.tuple(tie("value"), tie("value"))).map((entries) => new Map(entries)),
    fc.dictionary(fc.oneof(fc.string(), fc.constantFrom("__proto__", "0")), tie("value"), {
      noNullPrototype: true,
    }),
  ),
}));
const nest = (depth) => Array.from({ length: depth }).reduce((inner) => [inner], 0);

afterEach(() => vi.unstubAllGlobals());

it("gives back every supported value exactly", () => {
  fc.assert(
    fc.property(anyValue, (value) => {
      expect(parseValue(stringifyValue(value))).toEqual(value);
    }),
    { seed: 1, numRuns: 200 },
  );
});

it("writes format 1", () => {
  const value = {
    at: new Date(0),
    big: 7n,
    raw: Uint8Array.of(1),
    ids: new Set([1]),
    by: new Map([["k", 2n]]),
  };
  const stored =
    '{"v":1,"json":{"at":"1970-01-01T00:00:00.000Z","big":"7","raw":"AQ==","ids":[1],"by":[["k","2"]]},' +
    '"types":{"at":"date","big":"bigint","raw":"bytes","ids":["set"],"by":["map",{"0":{"1":"bigint"}}]}}';
  expect(stringifyValue(value)).toBe(stored);
  expect(parseValue(stored)).toEqual(value);
});

it("passes plain JSON through uncopied, and changes nothing it is given", () => {
  const plain = { list: [1, "two", null] };
  expect(encodeValue(plain).json).toBe(plain);
  const encoded = encodeValue(Object.freeze({ at: new Date(0) }));
  decodeValue(encoded);
  expect(encoded.json).toEqual({ at: "1970-01-01T00:00:00.000Z" });
});

it("leaves out undefined properties", () => {
  expect(encodeValue({ a: undefined, b: 1 })).toStrictEqual({ json: { b: 1 } });
  expect(parseValue(stringifyValue(undefined))).toBeUndefined();
});

it("handles bytes where there is no Buffer", () => {
  vi.stubGlobal("Buffer", undefined);
  const text = stringifyValue(Uint8Array.of(0, 255, 128));
  const bytes = parseValue(text);
  vi.unstubAllGlobals();
  expect(text).toContain("AP+A");
  expect(bytes).toEqual(Uint8Array.of(0, 255, 128));
});

it.each([
  [{ items: [0, { run() {} }] }, "content.items[1].run is a function"],
  [{ "a b": Number.NaN }, 'content["a b"] is NaN'],
  [[undefined], "content[0] is undefined"],
  [{ link: new URL("http://localhost") }, "content.link is an instance of URL"],
  [{ at: new Date(Number.NaN) }, "content.at is an invalid Date"],
])("refuses what it cannot keep, and names the path: %#", (value, text) => {
  expect(() => encodeValue(value, { name: "content" })).toThrow(text);
});

it("takes 200 levels and refuses more, both ways", () => {
  expect(decodeValue(encodeValue(nest(200)))).toEqual(nest(200));
  const tooDeep = expect.objectContaining({ code: "too_large" });
  expect(() => encodeValue(nest(201))).toThrow(tooDeep);
  expect(() => decodeValue({ json: nest(100_000) })).toThrow(tooDeep);
  expect(encodeValue(nest(201), { maxDepth: 300 }).json).toEqual(nest(201));
});

it("gives equal values equal text when keys are sorted", () => {
  const text = (value) => stringifyValue(value, { sortKeys: true });
  expect(text({ a: 1n, b: { c: 1, d: 2 } })).toBe(text({ b: { d: 2, c: 1 }, a: 1n }));
  expect(text({ a: 1n })).not.toBe(text({ a: "1" }));
});

it("refuses damaged text and newer formats", () => {
  expect(() => parseValue('{"v":1,"json":[1,')).toThrow(/not whole JSON/);
  expect(() => parseValue('{"v":2,"json":1}')).toThrow(/format 2/);
  expect(() => parseValue("[]")).toThrow(/not written by Shale/);
  expect(() => parseValue('{"v":1,"json":{"a":"x"},"types":{"a":"bigint"}}')).toThrow(
    "value.a does not fit",
  );
});

it("fails only with a coded error on mangled types, and pollutes no prototype", () => {
  const types = fc.oneof(
    fc.jsonValue(),
    anyValue.map((value) => encodeValue(value).types),
  );
  fc.assert(
    fc.property(anyValue, types, (value, types) => {
      try {
        decodeValue({ json: encodeValue(value).json, types });
      } catch (error) {
        expect(error.code).toBe("invalid_input");
      }
    }),
    { seed: 2, numRuns: 200 },
  );
  const decoded = parseValue(
    '{"v":1,"json":{"__proto__":{"x":"1"}},"types":{"__proto__":{"x":"bigint"}}}',
  );
  expect(Object.getPrototypeOf(decoded)).toBe(Object.prototype);
  expect({}.x).toBeUndefined();
});
