import { expect, it } from "vitest";
import { startRecording } from "../fixtures/records.ts";
import { call, SUPPORT, sendRun } from "../fixtures/traces.ts";
import { soon, texts, visit } from "../fixtures/visit.ts";

const rows = (page) => texts(page.getByRole("treeitem"));
const details = (page) => page.getByRole("complementary", { name: "Span details" });

/** Where a row's bar starts and ends, in hundredths of its track. */
function barOf(row) {
  return row.locator(".bar").evaluate((bar) => {
    const [own, track] = [bar, bar.parentElement].map((each) => each.getBoundingClientRect());
    return [own.left, own.right].map((x) => Math.round((100 * (x - track.left)) / track.width));
  });
}

it("draws a run across processes, with its phases, retries, breaker, tokens and cost", async () => {
  const { page, url } = await visit();
  await page.goto(`/runs/${await sendRun(url, SUPPORT)}`);
  await rows(page).toEqual([
    "support gateway 1.5K $0.0042 1 s",
    "Triage think gateway 1.5K $0.0042 400 ms",
    "small-1 gateway 1.5K $0.0042 380 ms",
    "orders 1 retry breaker closed gateway 500 ms",
    "orders unavailable gateway 100 ms",
    "orders try 2 warehouse 240 ms",
  ]);
  expect(await barOf(page.getByRole("treeitem").last())).toEqual([75, 99]);

  await page.getByRole("treeitem", { name: "1 retry" }).click();
  await texts(details(page).getByRole("listitem")).toEqual([
    "retry.scheduled +100 ms attempt 1 · code unavailable · delay 150 ms",
    "breaker.closed +490 ms from half_open",
  ]);
  await page.getByRole("button", { name: "Zoom to this span" }).click();
  await page.reload();
  await texts(details(page).getByRole("heading", { level: 2 })).toEqual(["orders"]);
  expect(await barOf(page.getByRole("treeitem").last())).toEqual([50, 98]);
});

it("can be used from the list to a span's details with the keyboard alone", async () => {
  const { page, url } = await visit();
  await sendRun(url, SUPPORT, { startedAt: Date.now() - 9000 });
  await sendRun(url, call("newer"));
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await page.goto("/connect");
  await page.getByRole("heading", { name: "Connect" }).waitFor();
  await press("g", "r");
  await page.getByRole("link", { name: "support" }).waitFor();
  await press("j", "j", "Enter");
  await rows(page).toHaveLength(6);

  await press("j", "ArrowDown", "ArrowLeft");
  await rows(page).toHaveLength(5);
  await page.getByRole("treeitem", { name: "Triage", expanded: false }).waitFor();
  await press("ArrowRight", "e", "Enter");
  await details(page).getByText("unavailable", { exact: true }).first().waitFor();
  await press("ArrowDown");
  await details(page).getByRole("link", { name: "warehouse" }).waitFor();
  await press("Escape");
  await details(page).waitFor({ state: "detached" });

  await press("/");
  await page.keyboard.type("small");
  await texts(page.locator(".span-label")).toEqual(["support", "Triage", "small-1"]);
});

it("follows a recorded span while it runs, and shows its payloads through its template", async () => {
  const { page, url } = await visit();
  const type = { name: "lookup", title: "Look up", template: "{{city}}: {{sky}}" };
  const recording = await startRecording(url, "weather", type, { city: "Oslo" });
  await page.goto("/runs");
  await page.getByRole("link", { name: "weather" }).click();
  await page.getByRole("treeitem", { name: /Look up.*running/ }).click();
  const content = (name) => texts(details(page).getByRole("region", { name }).locator("pre"));
  await content("Input").toEqual(['{ "city": "Oslo" }']);

  await recording.finish({ sky: "rain" });
  await page.getByRole("treeitem", { name: "Oslo: rain" }).waitFor();
  await content("Output").toEqual(['{ "sky": "rain" }']);
});

it("keeps only the rows in view of thousands in the document, and links to any of them", async () => {
  const { page, url } = await visit();
  const inside = Array.from({ length: 4000 }, (_, at) => ({ name: `step ${at}`, from: at }));
  await page.goto(`/runs/${await sendRun(url, call("batch", { to: 4100, inside }))}`);
  await page.getByRole("treeitem").first().click();
  await page.keyboard.press("End");
  await details(page).getByRole("heading", { name: "step 3999" }).waitFor();

  await page.reload();
  await page.getByRole("treeitem", { name: "step 3999", selected: true }).waitFor();
  expect(await page.getByRole("treeitem").count()).toBeLessThan(100);
});

it("says that a run or a page is not there", async () => {
  const { page } = await visit();
  await page.goto("/runs/missing");
  await soon(() => page.getByRole("alert").allInnerTexts()).toEqual([
    expect.stringContaining("no such run"),
  ]);
  await page.goto("/nowhere");
  await page.getByRole("link", { name: "Go to the runs" }).click();
  await soon(() => page.title()).toBe("Runs · Shale");
});
