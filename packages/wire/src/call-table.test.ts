import fc from "fast-check";
import { expect, test } from "vitest";
import { CallTable } from "./call-table.ts";

test("it holds what a Map would, in the same order, however many entries come and go", () => {
  const steps = fc.array(fc.nat(20), { minLength: 1500, maxLength: 2000 });
  const property = fc.property(steps, (keys) => {
    const [table, map] = [new CallTable<number, number>(), new Map<number, number>()];
    keys.forEach((key, step) => {
      const had = map.delete(key);
      if (table.delete(key) !== had) throw new Error(`They differ at step ${step}.`);
      if (!had) for (const each of [table, map]) each.set(key, step);
    });
    expect([...table.keys()]).toEqual([...map.keys()]);
    expect([...table.values()]).toEqual([...map.values()]);
  });
  fc.assert(property, { seed: 1, numRuns: 10 });
});

test("a walk passes over entries that leave on the way", () => {
  const table = new CallTable<number, number>();
  for (let key = 0; key < 2000; key++) table.set(key, key);
  const seen: number[] = [];
  for (const key of table.values()) {
    seen.push(key);
    table.delete(key);
    table.delete(key + 1);
  }
  expect(seen).toEqual(Array.from({ length: 1000 }, (_, index) => index * 2));
  expect(table.size).toBe(0);
});
