import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { figureOf, ratioOf } from "./statistics.ts";
import { against, table } from "./table.ts";

const sums = fileURLToPath(new URL("fixtures/sums.ts", import.meta.url));
const compare = (name) => promisify(execFile)(process.execPath, ["--import", "tsx", sums, name]);

test.concurrent("a contender is measured in a process that ends with the run", async () => {
  const { right } = JSON.parse((await compare("right")).stdout);
  expect(right.cpuMicros.median).toBeGreaterThan(0);
  expect(right.p99Micros.median).toBeGreaterThanOrEqual(right.p50Micros.median);
});

test.concurrent.each([
  ["wrong", "gave a wrong result: 5"],
  ["skipping", "did the work 0 times in 4 calls"],
])("a %s contender ends the run", async (name, problem) => {
  await expect(compare(name)).rejects.toThrow(problem);
});

test("a ratio is taken within each round, so a change of speed in mid-round does not show", () => {
  expect(ratioOf(figureOf([3, 3, 6, 6, 6]), figureOf([1, 1, 1, 2, 2]))).toBe(3);
});

test("a table says of each ratio whether its target is met", () => {
  const [shale, peer] = [figureOf([2, 90, 1]), figureOf([8, 8, 8])];
  const rows = [
    against(shale, peer, { atLeast: 4 }),
    against(peer, shale, { atMost: 1.3 }),
    against(peer, shale),
  ];
  expect(table(["Shale uses", "Target"], rows).split("\n")).toEqual([
    "| Shale uses | Target |",
    "|---|---|",
    "| 4× less | ≥ 4× less: met |",
    "| 4× as much | ≤ 1.3× as much: **missed** |",
    "| 4× as much |  |",
  ]);
});
