import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll, expect, it } from "vitest";

const main = fileURLToPath(new URL("main.ts", import.meta.url));
const loader = pathToFileURL(createRequire(main).resolve("tsx")).href;
const folder = mkdtempSync(join(tmpdir(), "shale-example-"));
afterAll(() => rmSync(folder, { recursive: true }));

const TEXT = `The moon pulls the sea, and so the tide rises. A cat sat.

The tide falls when the moon has passed. Sailors watch the moon and the tide. It rained.\u001b[2J\n`;

/** Runs the example in the scratch folder, on files with these contents. */
function start(files) {
  for (const [name, contents] of Object.entries(files)) {
    if (contents !== undefined) writeFileSync(join(folder, name), contents);
  }
  return new Promise((resolve) =>
    execFile(
      process.execPath,
      ["--import", loader, main, ...Object.keys(files)],
      { cwd: folder },
      (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

it("reports on files however they were saved, survives a killed worker, and leaves no process", async () => {
  const windows = Buffer.from(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`, "utf16le");
  const { code, stdout, stderr } = await start({ "plain.txt": TEXT, "windows.txt": windows });
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });

  const [plain, saved] = stdout.match(/(?<=\.txt\n)( {2}.*\n)+/g);
  expect(saved).toBe(plain);
  expect(plain).toContain("Keywords: moon, tide,");
  expect(plain).toContain("- Sailors watch the moon and the tide.");
  expect(plain).not.toContain("A cat sat.");
  expect(stdout).not.toContain("\u001b");

  const pids = Object.fromEntries(
    Array.from(stdout.matchAll(/Serving "(.+)" .*pid (\d+)/g), (found) => found.slice(1)),
  );
  const [, before, after, ...more] = stdout.split(/^Trace \w{32}$/m);
  expect(more).toEqual([]);
  for (const name of ["keywords", "readability", "summary"])
    expect(before).toContain(`worker ${pids[name]} `);
  expect(after.match(/failed: unavailable$/gm)).toHaveLength(3);
  expect(after).toMatch(/breaker\.opened.*failed: circuit_open/s);
  expect(after).toContain(`worker ${pids["summary-replica"]} `);
  expect(after).toContain("the report is the same");
  for (const pid of Object.values(pids))
    expect(() => process.kill(Number(pid), 0)).toThrow("ESRCH");
}, 90_000);

it("says what is wrong with each file that it cannot use, and starts nothing", async () => {
  const files = {
    "missing.txt": undefined,
    ".": undefined,
    "empty.txt": " \n",
    "image.png": Buffer.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0, 0, 0, 0x0d),
    "latin1.txt": Buffer.from("café au lait", "latin1"),
    "numbers.txt": "1, 2, 3",
  };
  expect(await start(files)).toEqual({
    code: 1,
    stdout: "",
    stderr: `Cannot read missing.txt: there is no such file.
Cannot read .: it is a folder.
empty.txt is empty.
image.png is binary, not text.
latin1.txt is not valid UTF-8. If it is text, save it as UTF-8.
numbers.txt has no words to analyse.
`,
  });
});
