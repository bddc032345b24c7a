import { mkdtemp, rename, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { apology, noSecrets, runtimeOf } from "../fixtures/runtime.ts";

const setOf = (...fixes: object[]) => JSON.stringify({ version: 1, fixes }, null, 2);
const until = (check: () => void) => vi.waitFor(check, { timeout: 20_000, interval: 10 });
let folder: string;
let path: string;

beforeEach(async () => {
  folder = await mkdtemp(join(tmpdir(), "shale-fixes-"));
  path = join(folder, "my fixes.json");
});
afterEach(() => rm(folder, { recursive: true }));

const accented = { ...apology, config: { response: "Désolé." } };
const crlf = setOf(accented).replaceAll("\n", "\r\n");

it.each([
  ["UTF-8 with a byte-order mark", Buffer.from(`\ufeff${crlf}`)],
  ["UTF-16LE", Buffer.from(`\ufeff${crlf}`, "utf16le")],
  ["UTF-16BE with no mark", Buffer.from(crlf, "utf16le").swap16()],
])("reads %s and CRLF", async (_name, bytes) => {
  await writeFile(path, bytes);
  const fixes = runtimeOf(pathToFileURL(path));
  await fixes.start();
  expect(fixes.list()).toEqual([accented]);
});

it.each([
  ["", /is empty/],
  [setOf().slice(0, 20), /is not JSON/],
  ["[]", /looks like \{ "version": 1/],
  ['{ "fixes": [] }', /looks like \{ "version": 1/],
  ['{ "version": 2, "fixes": [] }', /format version 2. Upgrade/],
  [Buffer.from(setOf(accented), "latin1"), /not valid UTF-8/],
])("keeps the last good set when the file is unreadable (%#)", async (content, reason) => {
  await writeFile(path, setOf(apology));
  const fixes = runtimeOf(path);
  await fixes.refresh();
  await writeFile(path, content);
  expect([await fixes.refresh(), fixes.ids()]).toEqual([false, ["fallback"]]);
  expect(fixes.problems).toEqual([expect.stringMatching(reason)]);
  expect(fixes.problems[0]).toContain(path);
});

it("follows a file that appears, is renamed into place twice, and is written in halves", async () => {
  const fixes = runtimeOf(path);
  await fixes.start();
  expect(fixes.problems).toEqual([`The file ${path} does not exist.`]);
  for (const each of [apology, noSecrets]) {
    await writeFile(`${path}.tmp`, setOf(each));
    await rename(`${path}.tmp`, path);
    await until(() => expect(fixes.list()).toEqual([each]));
  }
  await writeFile(path, setOf(apology).slice(0, 30));
  await until(() => expect(fixes.problems.at(-1)).toMatch(/is not JSON/));
  expect(fixes.ids()).toEqual(["guard"]);
  await writeFile(path, setOf(apology).slice(30), { flag: "a" });
  await until(() => expect(fixes.ids()).toEqual(["fallback"]));
});

it("says that a folder is no file", async () => {
  const fixes = runtimeOf(folder);
  await fixes.start();
  expect(fixes.problems).toEqual([`${folder} is not a file.`]);
});
