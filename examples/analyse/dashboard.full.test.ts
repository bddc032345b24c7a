import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { expect, it, onTestFinished } from "vitest";
import { chromium } from "../../scripts/machine/index.ts";

const main = fileURLToPath(new URL("main.ts", import.meta.url));

it("leaves the dashboard open on its two runs until Ctrl-C, with no worker left", async () => {
  const browser = await chromium();
  onTestFinished(() => browser.close());
  const child = spawn(process.execPath, ["--import", "tsx", main, "--dashboard"]);
  onTestFinished(() => void child.kill("SIGKILL"));
  const exited = once(child, "close");
  const printed = { stdout: "", stderr: "" };
  for (const name of Object.keys(printed))
    child[name].on("data", (data) => (printed[name] += data));
  await expect.poll(() => printed.stdout + printed.stderr, { timeout: 90_000 }).toContain("Ctrl-C");

  const pids = Array.from(printed.stdout.matchAll(/^Serving .*pid (\d+)/gm), ([, pid]) =>
    Number(pid),
  );
  expect(pids).toHaveLength(4);
  for (const pid of pids) expect(() => process.kill(pid, 0)).toThrow("ESRCH");

  const page = await browser.newPage({ viewport: { width: 1440, height: 1000 } });
  await page.goto(/See both runs at (\S+)/.exec(printed.stdout)[1]);
  const runs = page.getByRole("row", { name: "Analyse README.md" });
  await runs.filter({ hasText: "2 retries" }).getByRole("link").click();
  await page.getByRole("treeitem", { name: /summary .*breaker opened/ }).waitFor();
  expect(await page.getByRole("list", { name: "Processes" }).getByRole("listitem").count()).toBe(4);
  await page.getByRole("treeitem", { name: "report" }).click();
  await page.getByRole("region", { name: "Output" }).getByText("Reading ease").waitFor();
  await page.getByRole("link", { name: "Conversation", exact: true }).click();
  await page.getByText("Turn 2").waitFor();

  child.kill("SIGINT");
  expect([await exited, printed.stderr]).toEqual([[0, null], ""]);
}, 600_000);
