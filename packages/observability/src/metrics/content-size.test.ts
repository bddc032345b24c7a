import { expect, it } from "vitest";
import { contentSize } from "./content-size.ts";

it("is exact for text and bytes", () => {
  expect(["", "é😀", new Uint16Array(4), new ArrayBuffer(3)].map(contentSize)).toEqual([
    0, 6, 8, 3,
  ]);
});

it.each([[null], [1.5], [[]], [{ a: [1, true, "é"], at: new Date(0), b: {} }]])(
  "gives the size of the JSON of %j",
  (content) => expect(contentSize(content)).toBe(Buffer.byteLength(JSON.stringify(content))),
);

it("estimates a long list from its start", () => {
  let reads = 0;
  const row = {
    get text() {
      reads++;
      return "some words";
    },
  };
  const rows = Array(100_000).fill(row);
  const estimate = contentSize({ rows });
  expect(reads).toBeLessThan(256);
  expect(estimate / JSON.stringify({ rows }).length).toBeCloseTo(1, 1);
});

it("gives a finite size for anything", () => {
  const ring = [];
  ring.push(ring, ring);
  let shared = [];
  for (let depth = 0; depth < 10_000; depth++) shared = Array(100).fill(shared);
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const odd = [
    undefined,
    1n,
    Symbol("s"),
    () => {},
    new Map([[1, new Set([2])]]),
    ring,
    shared,
    proxy,
  ];
  expect(odd.map(contentSize)).toEqual([0, 1, 9, 0, 9, 3, 2 ** 32, 0]);
});
