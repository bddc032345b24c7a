import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from "vitest";
import { chromium } from "../../scripts/machine/index.ts";

const main = fileURLToPath(new URL("main.ts", import.meta.url));
const loader = pathToFileURL(createRequire(main).resolve("tsx")).href;
const PATIENT = { timeout: 120_000, interval: 100 };

let browser;
beforeAll(async () => {
  browser = await chromium();
}, 600_000);
afterAll(() => browser?.close());

it("rolls out a fix that is approved in the browser, and rolls a harmful one back", async () => {
  const child = spawn(process.execPath, ["--import", loader, main, "--stay"]);
  onTestFinished(() => child.kill("SIGKILL"));
  const exited = once(child, "close");
  let [output, complaints] = ["", ""];
  child.stdout.on("data", (text) => (output += text));
  child.stderr.on("data", (text) => (complaints += text));
  const printed = async (pattern) => {
    await vi.waitFor(() => expect(output + complaints).toMatch(pattern), PATIENT);
    return pattern.exec(output);
  };

  const [, id] = await printed(/saw TOOL\.EXECUTION\.TIMEOUT, and proposes (\S+):/);
  const [, url] = await printed(/approve it at (\S+)\/fixes/);
  const inForce = async () => (await (await fetch(`${url}/v1/fixes/active`)).json()).fixes;
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENT.timeout);
  await page.goto(`${url}/fixes`);
  const failures = page.getByRole("region", { name: "Failures" });
  await failures.getByText("tool find-order of agent support").click();
  await failures
    .getByText(/in session customer-\d+/)
    .first()
    .waitFor();
  expect(await inForce()).toEqual([]);

  const card = page.getByRole("region", { name: id });
  await card.getByRole("button", { name: "Approve" }).click();
  await card.getByRole("row", { name: /^Control \d+ [\d.]+% ?[\d.]+% to [\d.]+%/ }).waitFor();
  await card.getByText("Rolled out, watched").waitFor();
  await printed(/On to 25%.*\n.*On to 50%.*\n.*On to 100%.*\n.* won, and every session has it/);

  await page.getByRole("article", { name: "fail-fast" }).getByText("more errors").waitFor();
  const { history } = await (await fetch(`${url}/v1/deployments/fail-fast`)).json();
  expect(history.at(-1)).toMatchObject({ action: "rolled_back", by: { kind: "dashboard" } });
  // A worker polls once an hour, so only a push can have told it.
  for (const worker of [1, 2]) {
    await printed(new RegExp(`Worker ${worker} dropped it after \\d+ ms.* keeps ${id}\\.`));
  }
  expect(await inForce()).toMatchObject([{ id, type: "retry", trafficPercentage: 100 }]);

  await printed(/until Ctrl-C/);
  child.kill("SIGINT");
  expect(await exited).toEqual([0, null]);
  expect(complaints).toBe("");
}, 300_000);
