import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { run } from "../machine/index.ts";
import { SAMPLES } from "./samples.ts";

const PROGRAM = ["--conditions=@shalejs/source", "--import=tsx", "write.ts"];
const write = (...args) =>
  run(process.execPath, [...PROGRAM, ...args], { cwd: import.meta.dirname });

/** Each way in which a format's version shows in a dump. */
const MARK =
  /"(v|format|version|shale_state|\$sealed)":\d+|user_version = \d+|\w+_format VALUES \(\d+\)|shale:v\d+:/g;
const marksIn = (file) => new Set(readFileSync(file, "utf8").replaceAll("\\", "").match(MARK));

function emptyFolder() {
  const folder = mkdtempSync(join(tmpdir(), "shale-written-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

it("writes no version of a format that lacks a sample", { timeout: 300_000 }, async () => {
  const folder = emptyFolder();
  await write(folder);

  expect(readdirSync(folder)).toContain("store.sqlite.sql");
  for (const name of readdirSync(folder)) {
    const latest = SAMPLES.findLast((file) => basename(file) === name);
    const marks = marksIn(join(folder, name));
    expect(marks.size, name).toBeGreaterThan(0);
    expect(latest && marksIn(latest), `${name} needs a new sample`).toEqual(marks);
  }
});

it("writes nothing if one of its samples exists", async () => {
  const folder = emptyFolder();
  writeFileSync(join(folder, "store.postgres.sql"), "kept");

  await expect(write(folder, "state", "store")).rejects.toThrow("a sample is never rewritten");
  expect(readdirSync(folder)).toEqual(["store.postgres.sql"]);
  expect(readFileSync(join(folder, "store.postgres.sql"), "utf8")).toBe("kept");
});
