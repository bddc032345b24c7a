import { bearerAuth } from "@shalejs/wire";
import { expect, it } from "vitest";
import { clientOf, failure, play, QUICK, RETRY } from "../../../src/fixes/fixtures/server.ts";
import { DASHBOARD_SCOPES } from "../../../src/index.ts";
import { soon, texts, visit } from "../fixtures/visit.ts";

const MARKUP = '<img src=x onerror="document.title=1">';

it("shows failures as text, and approves or dismisses proposals in their own project", async () => {
  const { url, page } = await visit();
  const server = clientOf(url);
  await page.goto("/fixes");
  await page.getByText("No failures have been reported").waitFor();
  await server.report(
    { failures: [failure({ name: MARKUP }, { message: MARKUP })] },
    "?project=a/b",
  );
  await page.getByRole("region", { name: "Failures" }).getByText(MARKUP).click();
  await texts(page.getByRole("definition")).toEqual([MARKUP, MARKUP, MARKUP]);
  expect(await page.locator("img[src=x]").count()).toBe(0);

  await page.getByRole("button", { name: "Dismiss" }).click();
  await page.getByRole("region", { name: "Finished" }).getByText("Dismissed").waitFor();
  await page.getByRole("button", { name: "Propose a fix" }).click();
  await page.getByRole("button", { name: "Approve" }).click();
  await soon(() => server.active("?project=a/b")).toMatchObject([{ type: "tool" }]);
  await page.getByRole("button", { name: "Propose a fix" }).click();
  await texts(page.getByRole("alert")).toEqual([expect.stringMatching(/no further fix/)]);
}, 90_000);

it("shows each stage's arms, and rolls back with a reason", async () => {
  const { url, page } = await visit({ fixes: { policy: QUICK } });
  const server = clientOf(url);
  await server.deploy();
  await play(server, 2000, 0.5, 0);
  await page.goto("/fixes/again");
  await texts(page.getByRole("region", { name: "At 5%" }).locator("tbody tr")).toEqual([
    expect.stringMatching(/^Control 1,\d+ 50% ?4\d(\.\d)?% to 5\d(\.\d)?% 103 ms/),
    expect.stringMatching(/^With the fix \d+ 0% ?0% to [\d.]+% 103 ms/),
    expect.stringMatching(/^Fix ÷ control 0\.00×.* Shown to have fewer errors$/),
  ]);

  await page.getByRole("button", { name: "Roll back" }).click();
  await page.getByLabel("Reason").fill(MARKUP);
  expect(await server.active()).toHaveLength(1);
  await page.getByRole("dialog").getByRole("button", { name: "Roll back" }).click();
  await page.getByRole("region", { name: "History" }).getByText(MARKUP).waitFor();
  expect(await server.active()).toEqual([]);
}, 90_000);

it("gives one who may only look no button to press", async () => {
  const [viewer, operator] = ["v".repeat(32), "o".repeat(32)];
  const auth = bearerAuth({
    [viewer]: { userId: "vi", scopes: DASHBOARD_SCOPES.viewer },
    [operator]: { userId: "op", scopes: DASHBOARD_SCOPES.operator },
  });
  const { url, page } = await visit({ auth });
  await clientOf(url, operator).ok("POST", "/v1/fixes", RETRY);
  await page.goto("/fixes");
  await page.getByLabel("Token").fill(viewer);
  await page.keyboard.press("Enter");
  await page.getByText("op proposed again").waitFor();
  expect(await page.getByRole("button", { name: "Approve" }).isDisabled()).toBe(true);
}, 90_000);
