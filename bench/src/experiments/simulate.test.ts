import { expect, it } from "vitest";
import { simulate } from "./simulate.ts";
import { breaksAtFull, errorsGo, slowerBy, treacherous } from "./worlds.ts";

it.each([
  ["halves the errors", errorsGo(0.2, 0.1), "rolled_out", true],
  ["triples the errors", errorsGo(0.1, 0.3), "errors", false],
  ["does nothing in a drifting world", treacherous, "no_effect", false],
  ["is four times as slow", slowerBy(4), "latency", false],
  ["breaks once everyone has it", breaksAtFull, "errors", true],
])("finds out a fix that %s", (_what, world, verdict, declaredBetter) => {
  for (const seed of ["a", "b", "c"]) {
    expect(simulate(world, seed)).toMatchObject({ verdict, declaredBetter });
  }
});

it("ends the same way for the same seed, and only then", () => {
  const [first, again, other] = ["a", "a", "b"].map((seed) => simulate(errorsGo(0.1, 0.3), seed));
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});
