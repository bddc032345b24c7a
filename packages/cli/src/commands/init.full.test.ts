// The project that it writes is installed and run by scripts/install/, for both kinds of install.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folder, shale } from "../fixtures/shale.ts";

const read = (path) => JSON.parse(readFileSync(path, "utf8"));

test("makes the folder, and says when Shale is still to be installed there", async () => {
  const target = folder()("My Agents/v2 (new)");
  const { code, stdout } = await shale(["init", target]);
  expect([code, stdout]).toEqual([0, expect.stringContaining("It does not list Shale yet.")]);
  expect(readdirSync(target)).toHaveLength(5);
  expect(read(`${target}/package.json`)).toMatchObject({ name: "v2-new", type: "module" });
});

test("keeps what a project has, however its package.json was saved", async () => {
  const before = {
    name: "café",
    scripts: { start: "node app.js", test: 'echo "Error: no test specified" && exit 1' },
    dependencies: { shalejs: "^0.1.0", tsx: "4.0.0" },
  };
  const saved = Buffer.from(`\ufeff${JSON.stringify(before)}\r\n`, "utf16le");
  const file = folder({ "package.json": saved, "tsconfig.json": "{}" });
  const { stdout } = await shale(["init", file(".")]);
  expect(stdout).toMatch(/npx tsx main.mts\n {2}npm run test\n {2}npm run serve\n$/);
  expect(read(file("package.json"))).toEqual({
    ...before,
    scripts: { start: "node app.js", test: "tsx --test test.mts", serve: expect.any(String) },
    devDependencies: { "@types/node": expect.any(String) },
  });
  expect(read(file("tsconfig.json"))).toEqual({});
});

test.each([
  [{ "main.mts": "mine" }, "would overwrite"],
  [{ "package.json": "{" }, "is not valid JSON"],
  [{ "package.json": "[]" }, "does not hold a JSON object"],
])("writes nothing into a folder with %j", async (files, problem) => {
  const file = folder(files);
  const { code, stderr } = await shale(["init", file(".")]);
  expect([code, stderr]).toEqual([1, expect.stringContaining(problem)]);
  expect(existsSync(file("agents.mts"))).toBe(false);
  for (const [name, text] of Object.entries(files))
    expect(readFileSync(file(name), "utf8")).toBe(text);
});
