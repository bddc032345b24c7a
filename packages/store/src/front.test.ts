import fc from "fast-check";
import { expect, it } from "vitest";
import { memoryStore } from "./index.ts";

it.each([
  ["get", [undefined, "k"], "namespace must be a string"],
  ["get", [[], "k"], "namespace must be a string"],
  ["get", [["users", undefined], "k"], "namespace must be a string"],
  ["get", ["n", 7], "key must be a string"],
  ["put", ["n", "é".repeat(513), 0], "key may take 1024 bytes, and this one takes 1026"],
  ["put", [["n".repeat(1024)], "k", 0], "namespace may take 1024 bytes"],
  ["put", ["n", "k", 0, { ttl: 5 }], 'put has no option "ttl"'],
  ["put", ["n", "k", 0, { ttlMs: 0 }], "ttlMs must be a number above 0"],
  ["put", ["n", "k", 0, { ifVersion: null }], "ifVersion must be a whole number"],
  ["append", ["n", "k", "text"], "an array of values"],
  ["append", ["n", "k", [], { ifLast: Number.NaN }], "ifLast must be a whole number"],
  ["read", ["n", "k", { after: "1" }], "after must be a whole number"],
  ["trim", ["n", "k"], "trim takes a position"],
  ["list", ["n", { limit: 0 }], "limit must be a whole number, 1 or more"],
  ["list", ["n", { filter: new Map([["user", "a"]]) }], "must be a plain object"],
  ["list", ["n", { filter: { user: undefined } }], 'The filter on "user" must be'],
  ["list", ["n", { filter: { user: { in: undefined } } }], 'The filter on "user" must be'],
  ["list", ["n", { filter: { at: new Date() } }], 'The filter on "at" must be'],
  ["list", ["n", { filter: { n: { $gt: 1 } } }], 'has no option "$gt"'],
  ["list", ["n", { filter: { n: { gt: "1" } } }], "gt must be a number"],
  ["search", ["n", ""], "must be a non-empty string"],
  ["search", ["n", "tides"], "needs an embedder"],
  ["put", ["n", "k", 0, { searchText: "tides" }], "needs an embedder"],
])("rejects %s of %j", async (method, args, words) => {
  await expect(memoryStore()[method](...args)).rejects.toThrow(words);
});

it("says in a conflict what it found", async () => {
  const store = memoryStore();
  await store.append("n", "run\n1", [1, 2]);
  await expect(store.append("n", "run\n1", [3], { ifLast: 1 })).rejects.toMatchObject({
    code: "conflict",
    message: 'The log "run\\n1" ends at position 2, and ifLast was 1. Nothing was changed.',
    details: { expected: 1, actual: 2 },
  });
});

it("gives any keys back, in the order of their code points", async () => {
  const edges = [0, 0x7f, 0x80, 0x7ff, 0x800, 0xd7ff, 0xd800, 0xdbff, 0xdc00, 0xdfff, 0xfeff];
  const unit = fc.oneof(fc.constantFrom(...edges), fc.nat(0xffff)).map(String.fromCharCode);
  const keys = [
    ...new Set(fc.sample(fc.string({ unit, maxLength: 4 }), { seed: 1, numRuns: 2500 })),
  ];
  const store = memoryStore();
  for (const key of keys) await store.put("n", key, 0);

  const spelt = (key) => Array.from(key, (point) => 2e6 + point.codePointAt(0)).join("");
  keys.sort((a, b) => (spelt(a) < spelt(b) ? -1 : 1));
  expect((await store.list("n", { limit: Infinity })).map(({ key }) => key)).toEqual(keys);
  expect(await store.list("n")).toHaveLength(1000);
});
