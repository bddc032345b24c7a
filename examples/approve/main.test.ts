import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect, it, onTestFinished } from "vitest";

const main = fileURLToPath(new URL("main.ts", import.meta.url));
const loader = pathToFileURL(createRequire(main).resolve("tsx")).href;

it("pauses and exits, is resumed by a second command, and takes no second answer", async () => {
  const cwd = mkdtempSync(join(tmpdir(), "shale-approve-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const approve = (...args) =>
    promisify(execFile)(process.execPath, ["--import", loader, main, ...args], { cwd });
  writeFileSync(join(cwd, "tides.txt"), "The moon pulls the tide. The moon sets.");

  const [, runId] = /approve yes (\w+)/.exec((await approve("start", "tides.txt")).stdout);
  expect((await approve("yes", runId)).stdout).toContain("draft, approve, publish");
  expect(readFileSync(join(cwd, `digest-${runId}.md`), "utf8")).toBe(
    "# moon, pulls, tide\n\nThe moon pulls the tide.\nThe moon sets.\n",
  );
  await expect(approve("no", runId)).rejects.toThrow("is done, and waits for no answer");
}, 60_000);
