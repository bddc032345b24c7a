import { describe, expect, test } from "vitest";
import { fixture, folder, shale } from "../fixtures/shale.ts";

const plain = (name) => `{ name: "${name}", process() {} }`;
const path = folder({
  "plain.cjs": `module.exports = { a: ${plain("a")}, rest: [${plain("b")}] };`,
  "none.mjs": "export const answer = 42;",
  "twins.mjs": `export const raw = ${plain("a")}, safe = ${plain("a")};`,
  "awaits.cts": "await 1;",
  "throws.mts": 'const key: string = "KEY";\nthrow new Error(key + " is unset.");',
});

describe.concurrent("shale describe", () => {
  test("draws the tree of layers and members, with options and state", async () => {
    const { stdout } = await shale(["describe", fixture("pipeline.ts")]);
    expect(stdout.split("\n")).toEqual([
      "report",
      "└─ timeout  ms=500",
      expect.stringMatching(/^ {3}└─ parallel/),
      "      ├─ left: agent mood  [calls=0]",
      "      └─ right: agent summary  [calls=0]",
      "",
    ]);
  });

  test.each([
    ["JavaScript", path("plain.cjs"), ["a", "b"]],
    ["TypeScript", fixture("common.cts"), ["byDefault", "named"]],
  ])("finds the exports of a CommonJS module in %s", async (_, file, names) => {
    const { stdout } = await shale(["describe", file, "--format", "json"]);
    const found = JSON.parse(stdout).map(({ name }) => name);
    expect(found.sort()).toEqual(names);
  });

  test.each([
    ["missing.ts", /no such file/],
    ["none.mjs", /exports no agent/],
    ["twins.mjs", /two agents named "a": raw and safe/],
    ["awaits.cts", /Top-level await.*Name the file \.mts/],
    ["throws.mts", /KEY is unset\. \(at .*throws\.mts:2\)/],
  ])("says in one line what is wrong with %s", async (name, problem) => {
    const { code, stderr } = await shale(["describe", path(name)]);
    expect(code).toBe(1);
    expect(stderr).toMatch(/^shale: .*\n$/);
    expect(stderr).toMatch(problem);
  });
});
