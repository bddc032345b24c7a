import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { serveModel } from "@shalejs/llm/testing";
import { afterAll, expect, it, onTestFinished } from "vitest";
import { script } from "./script.ts";

const main = fileURLToPath(new URL("main.ts", import.meta.url));
const loader = pathToFileURL(createRequire(main).resolve("tsx")).href;
const folder = mkdtempSync(join(tmpdir(), "shale-research-"));
afterAll(() => rmSync(folder, { recursive: true }));

const TIDES = `\ufeff# Causes\r\n\r\nA cat sat. The moon raises the tide.\u001b[2J\r\n\r\n# Ports\r\n\r\nShips dock here.`;
writeFileSync(join(folder, "Sea.MD"), Buffer.from(TIDES, "utf16le"));
writeFileSync(join(folder, "gauges.txt"), "The gauge has limits in a storm.");

const run = (args, env) =>
  promisify(execFile)(process.execPath, ["--import", loader, main, "--folder", folder, ...args], {
    env: { ...process.env, ...env },
  });

it("answers from the folder on the scripted server, says so, and falls back", async () => {
  const { stdout, stderr } = await run(["What raises the tide?"]);
  expect(stderr).toBe("");
  expect(stdout).toMatch(/^No --url was given, so a scripted server stands in/);
  expect(stdout).toContain('The breaker of the model "scripted-overloaded" is now open.');
  expect(stdout).toMatch(/- The moon raises the tide\..*\n {2}Source: Sea\.MD#Causes\n/);
  expect(stdout).toContain("- The gauge has limits in a storm.\n  Source: gauges.txt\n");
  expect(stdout).not.toMatch(/Ships|A cat/);
  expect(stdout).not.toContain("\u001b");
}, 90_000);

it("uses the URL, models and key that it is given, and keeps the snapshots apart", async () => {
  const server = await serveModel((seen) =>
    seen.model === "down" ? { status: 500 } : script(seen),
  );
  onTestFinished(() => server.close());
  const args = ["tide", "--url", server.url, "--model", "down", "--model", "up"];
  const { stdout } = await run(args, { MODEL_API_KEY: "key" });
  expect(stdout).not.toContain("scripted");

  const answered = server.requests.filter(({ model }) => model === "up");
  expect(stdout).toContain(`\n${answered.length} model requests took`);
  expect(answered[0].headers.authorization).toBe("Bearer key");
  const asked = answered.map(({ messages }) =>
    messages.flatMap(({ role, text }) => (role === "user" ? text.slice(0, 12) : [])).join(", "),
  );
  expect(new Set(asked)).toEqual(
    new Set(["tide", "tide, Which defaul", "tide, Which limits", '{"question":']),
  );
}, 90_000);
