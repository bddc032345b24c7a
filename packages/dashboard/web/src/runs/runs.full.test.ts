import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { run } from "../../../../../scripts/machine/index.ts";
import { startDashboard } from "../../../src/index.ts";
import { call, SUPPORT, sendRun } from "../fixtures/traces.ts";
import { soon, texts, visit } from "../fixtures/visit.ts";

const names = (page) => texts(page.getByRole("table", { name: "Runs" }).getByRole("link"));
const HOUR_MS = 3_600_000;

it.each(["Tracing", "Recorder"])("shows a %s program whose run then appears", async (way) => {
  const { page } = await visit();
  await page.goto("/");
  await page.getByRole("heading", { name: "Waiting for your first run" }).waitFor();
  await page.getByRole("button", { name: way }).click();
  await page.getByRole("button", { name: way, pressed: true }).waitFor();

  const program = await page.locator("pre").innerText();
  await run(process.execPath, ["--input-type=module", "--eval", program]);
  await names(page).toEqual(["greeter"]);
});

it("searches and filters, and keeps both in the address", async () => {
  const { page, url } = await visit();
  await sendRun(url, call("archive"), { startedAt: Date.now() - 2 * HOUR_MS });
  await sendRun(url, SUPPORT, { startedAt: Date.now() - 9000 });
  await sendRun(url, call("billing", { error: "timeout" }));
  await page.goto("/runs");
  await texts(page.getByRole("row")).toEqual([
    "Run Spans Tokens Cost Duration Started",
    expect.stringMatching(/^billing timeout 1 – – 100 ms/),
    expect.stringMatching(/^support Where is my parcel\? 1 retry 1 error 6 1.5K \$0.0042 1 s/),
    "archive 1 – – 100 ms 2h ago",
  ]);

  await page.getByLabel("Period").selectOption("Last hour");
  await names(page).toEqual(["billing", "support"]);
  await page.getByLabel("Status").selectOption("Failed");
  await names(page).toEqual(["billing"]);
  await page.getByLabel("Agent").selectOption("orders");
  await page.getByRole("link", { name: "Clear the filters" }).click();
  await names(page).toHaveLength(3);

  await page.getByLabel("Search runs").fill("PARCEL");
  await names(page).toEqual(["support"]);
  await page.reload();
  await names(page).toEqual(["support"]);
  expect(await page.getByLabel("Search runs").inputValue()).toBe("PARCEL");
});

it("pages through older runs", async () => {
  const { page, url } = await visit();
  const runs = Array.from({ length: 52 }, (_, age) => [
    call(`a${age}`),
    { startedAt: Date.now() - (age + 1) * 60_000 },
  ]);
  await Promise.all(runs.map((each) => sendRun(url, ...each)));
  await page.goto("/runs");
  await page.getByRole("link", { name: "Older" }).click();
  await names(page).toEqual(["a50", "a51"]);
  await page.getByRole("link", { name: "Newest" }).click();
  await names(page).toHaveLength(50);
});

it("holds still while paused, and catches up when resumed", async () => {
  const { page, url } = await visit();
  await sendRun(url, call("first"), { startedAt: Date.now() - 9000 });
  await page.goto("/runs");
  await names(page).toEqual(["first"]);
  const ended = page.waitForEvent("requestfailed", (sent) => sent.url().endsWith("/api/live"));
  await page.getByRole("button", { name: "Live" }).click();
  await ended;

  await sendRun(url, call("second"));
  await page.getByRole("button", { name: "Paused" }).click();
  await names(page).toEqual(["second", "first"]);
});

it("says that the server is away, keeps what it shows, and recovers by itself", async () => {
  const folder = await mkdtemp(join(tmpdir(), "shale-page-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  const store = `sqlite:${join(folder, "runs.db")}`;
  const { page, url, dashboard } = await visit({ store });
  await sendRun(url, call("before"), { startedAt: Date.now() - 9000 });
  await page.goto("/runs");
  await names(page).toEqual(["before"]);

  await dashboard.close();
  await page.getByText("The connection to the server is lost").waitFor();
  await names(page).toEqual(["before"]);
  await page.getByRole("link", { name: "Agents" }).click();
  await texts(page.getByRole("alert")).toEqual(["The dashboard's server did not answer."]);
  await page.goBack();

  const again = await startDashboard({ port: Number(new URL(url).port), store });
  onTestFinished(() => again.close());
  await sendRun(url, call("after"));
  await names(page).toEqual(["after", "before"]);
  await soon(() => page.getByText("The connection to the server is lost").count()).toBe(0);
});
