import { randomUUID } from "node:crypto";
import { readdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { cached } from "./cache.ts";
import { ask, run } from "./run.ts";
import { isAtLeast } from "./version.ts";

test("callers that ask for one folder at once have it filled once", async () => {
  const inputs = randomUUID();
  const fill = (folder) => writeFile(join(folder, randomUUID()), "");
  const folders = await Promise.all([1, 2, 3].map(() => cached("test", inputs, fill)));
  onTestFinished(() => rm(folders[0], { recursive: true }));
  expect(new Set(folders).size).toBe(1);
  expect(await readdir(folders[0])).toEqual([".complete", expect.any(String)]);
});

test("a folder left half filled is emptied and filled again", async () => {
  const inputs = randomUUID();
  const failing = cached("test", inputs, async (folder) => {
    await writeFile(join(folder, "half"), "");
    throw new Error("no network");
  });
  await expect(failing).rejects.toThrow("no network");
  const folder = await cached("test", inputs, (empty) => writeFile(join(empty, "whole"), ""));
  onTestFinished(() => rm(folder, { recursive: true }));
  expect(await readdir(folder)).toEqual([".complete", "whole"]);
});

test("a failed program is quoted, and a missing one answers nothing", async () => {
  const script = "console.error(6 * 7); process.exit(1)";
  await expect(run(process.execPath, ["-e", script])).rejects.toThrow("failed:\n42");
  expect(await ask("no-such-program", [])).toBe("");
});

test("versions compare by number", () => {
  expect(isAtLeast("Python 3.9.18", "3.12")).toBe(false);
  expect(isAtLeast("3.12.0", "3.12")).toBe(true);
  expect(isAtLeast("3.100.1", "3.12")).toBe(true);
  expect(isAtLeast("", "3.12")).toBe(false);
});
