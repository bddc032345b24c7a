import { expect, it } from "vitest";
import { boundsOf, excludes } from "./confidence-sequence.ts";

/** The exact chance that a true mean is ruled out at any of so many looks, over every path. */
function chanceOfEverMissing(mean: number, looks: number, expected: number, alpha: number): number {
  let surviving = [1];
  for (let count = 1; count <= looks; count++) {
    const before = surviving;
    surviving = Array.from({ length: count + 1 }, (_, sum) =>
      excludes({ sum, count, expected, alpha }, mean)
        ? 0
        : (before[sum] ?? 0) * (1 - mean) + (before[sum - 1] ?? 0) * mean,
    );
  }
  return 1 - surviving.reduce((total, chance) => total + chance);
}

it.each([
  [0.5, 0.5],
  [0.05, 0.05],
  [0.3, 0.2],
])("keeps a mean of %d at all of 400 looks, and wastes little of its alpha", (mean, expected) => {
  const missed = chanceOfEverMissing(mean, 400, expected, 0.05);
  expect(missed).toBeLessThanOrEqual(0.05);
  expect(missed).toBeGreaterThan(0.01);
});

it("agrees with the closed form for a run of successes", () => {
  // Under a uniform mixture, n ones in a row have the chance 1 / (n + 1).
  const [low, high] = boundsOf({ sum: 20, count: 20, expected: 0.5, alpha: 0.01 });
  expect(low).toBeCloseTo((0.01 / 21) ** (1 / 20), 8);
  expect(high).toBe(1);
});

it("allows any mean before the first value", () => {
  expect(boundsOf({ sum: 0, count: 0, expected: 0.2, alpha: 0.01 })).toEqual([0, 1]);
});
