import { expect, it } from "vitest";
import { ago, dollars, duration } from "./format.ts";
import { ticks, ticksOver } from "./scale.ts";

it("never rounds a duration up into the next unit's range", () => {
  const shown = [0.004, 0.42, 87.54, 999.6, 59_990, 200_000, 3_599_900].map(duration);
  expect(shown).toEqual(["0 ms", "0.42 ms", "87.5 ms", "1 s", "1m 0s", "3m 20s", "1h 0m"]);
});

it("does not show a small cost as free", () => {
  const shown = [0, 0.000_000_1, 0.004_21, 1234.5].map(dollars);
  expect(shown).toEqual(["$0.00", "<$0.00001", "$0.0042", "$1,234.50"]);
});

it("takes a clock that is a little ahead for now", () => {
  expect([ago(5000, 0), ago(0, 90_000), ago(0, 2e8)]).toEqual(["just now", "1m ago", "2d ago"]);
});

it("puts an axis's marks on round values, also where there is nothing to show", () => {
  expect(ticks(870, 5)).toEqual([0, 200, 400, 600, 800]);
  expect(ticksOver(870, 4)).toEqual([0, 500, 1000]);
  expect(ticksOver(0, 4)).toEqual([0, 1]);
});
