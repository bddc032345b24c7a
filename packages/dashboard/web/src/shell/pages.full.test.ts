import { bearerAuth } from "@shalejs/wire";
import { expect, it } from "vitest";
import { startRecording } from "../fixtures/records.ts";
import { call, SUPPORT, sendRun } from "../fixtures/traces.ts";
import { soon, texts, visit } from "../fixtures/visit.ts";

const inSession = (sketch, id, more = {}) => ({
  ...sketch,
  attributes: { ...sketch.attributes, "gen_ai.conversation.id": id, "user.id": "u-7", ...more },
});
const goTo = (page, name) =>
  page.getByRole("navigation", { name: "Pages" }).getByRole("link", { name }).click();

it("shows a session as a conversation that grows", async () => {
  const { page, url } = await visit();
  await page.goto("/conversations");
  await page.getByRole("heading", { name: "No conversations yet" }).waitFor();
  const first = await sendRun(url, inSession(SUPPORT, "s-1"), { startedAt: Date.now() - 9000 });
  await page.getByRole("link", { name: "s-1" }).click();
  const turns = page.getByRole("list", { name: "Turns" }).getByRole("listitem");
  await texts(turns).toHaveLength(1);

  await sendRun(
    url,
    inSession(call("support", { error: "timeout" }), "s-1", { "shale.input": "Thanks" }),
  );
  await texts(turns).toEqual([
    expect.stringContaining(
      "Where is my parcel? It arrives on Friday. support 1 s · 1.5K tokens · $0.0042",
    ),
    expect.stringContaining("Thanks support 100 ms timeout"),
  ]);
  await turns.first().getByRole("link").click();
  await page.waitForURL(`/runs/${first}`);

  // Another user's run in a session of the same id is no turn of this conversation.
  await sendRun(url, inSession(call("other"), "s-1", { "user.id": "u-8" }));
  await page.getByRole("link", { name: "Conversation", exact: true }).click();
  await page.waitForURL("/conversations/s-1?user=u-7");
  await texts(turns).toHaveLength(2);
});

it("charts an agent's rate, errors and latency, and reads them out to the keyboard", async () => {
  const { page, url } = await visit();
  const startedAt = Date.now() - 30 * 60_000;
  for (const error of [undefined, undefined, undefined, "timeout"])
    await sendRun(url, call("billing", { to: 2000, error }), { startedAt });
  await page.goto("/agents?range=15m");
  await page.getByRole("heading", { name: "No calls in the last 15 minutes" }).waitFor();
  await page.getByRole("button", { name: "1h" }).click();
  await texts(page.getByRole("row").last()).toEqual([
    expect.stringMatching(/^billing 4 25% (2|1\.9)/),
  ]);
  await page.getByRole("link", { name: "billing" }).click();
  await page.getByRole("slider").first().waitFor();

  const { agents, stepMs } = await (await fetch(`${url}/api/agents`)).json();
  const perMinute = (calls) => (calls * 60_000) / stepMs;
  const readings = {
    "Calls per minute": `All ${perMinute(4)}, Failed ${perMinute(1)}`,
    "Error rate": "Failed 25%",
    Latency: /p99 [\d.]+ s, p95 [\d.]+ s, p50 [\d.]+ s/,
  };
  const step = agents[0].series.findIndex((point) => point.calls > 0);
  for (const [name, reading] of Object.entries(readings)) {
    const slider = page.getByRole("slider", { name });
    // The period may have moved by a step since the page read it.
    await slider.fill(`${step - 2}`);
    await soon(async () => {
      await slider.press("ArrowRight");
      return slider.getAttribute("aria-valuetext");
    }).toMatch(reading);
  }
});

it("maps which agent calls which, rings too", async () => {
  const { page, url } = await visit();
  await sendRun(url, call("a", { inside: [call("b", { error: "failed", inside: [call("c")] })] }));
  await page.goto("/map");
  const nodes = page.getByRole("region", { name: "Which agent calls which" }).getByRole("link");
  await texts(nodes).toEqual(
    [/^a 1 call/, /^b 100% failed 1 call/, /^c 1 call/].map((each) => expect.stringMatching(each)),
  );
  const [a, b, c] = await nodes.evaluateAll((all) => all.map((node) => node.offsetLeft));
  expect(a < b && b < c).toBe(true);

  await sendRun(url, call("c", { inside: [call("a")] }));
  await soon(() => page.locator(".edge").count()).toBe(3);
  await page
    .getByRole("row", { name: /^a b 1 100%/ })
    .getByRole("link")
    .click();
  await page.waitForURL("/agents/b");
});

it("shows markup in names, ids, payloads and templates as text, on every page", async () => {
  const { page, url } = await visit();
  const MARKUP = `<img src="/x?a=1&b=%41#c"><b id="mine">bold</b>`;
  const attributes = {
    "shale.input": MARKUP,
    "shale.output": MARKUP,
    "user.id": MARKUP,
    [MARKUP]: MARKUP,
  };
  const inner = call("inner", { error: MARKUP, events: [[MARKUP, 1, { [MARKUP]: MARKUP }]] });
  await sendRun(
    url,
    inSession(call(MARKUP, { service: MARKUP, inside: [inner] }), MARKUP, attributes),
  );
  const type = {
    name: "note",
    title: MARKUP,
    description: MARKUP,
    template: "<i id=mine>{{text}}</i>",
  };
  await (await startRecording(url, "notes", type, { text: MARKUP })).finish({ [MARKUP]: [MARKUP] });

  const isText = async (within = page.getByRole("main")) => {
    await soon(() => within.innerText()).toContain(MARKUP);
    expect(await page.locator("#mine, main img").count()).toBe(0);
  };
  for (const name of ["Conversations", "Agents", "Map", "Runs"]) {
    await page.goto(`/${name.toLowerCase()}`);
    await isText();
    await page.getByRole("link", { name: MARKUP }).first().click();
    await page.getByRole("heading", { name: MARKUP, level: 1 }).waitFor();
    await page.reload();
    await page.locator(".stats").waitFor();
    await isText();
  }
  await page.getByRole("treeitem").last().click();
  await isText(page.getByRole("region", { name: "Events" }));

  await goTo(page, "Runs");
  await page.getByRole("link", { name: "notes" }).click();
  await page.getByRole("treeitem", { name: `<i id=mine>${MARKUP}</i>` }).click();
  await soon(() => page.getByRole("region", { name: "Output" }).innerText()).toContain("<b id=");
  await isText(page.getByRole("complementary"));
});

it("asks for a token, then goes on to the page that was linked to, live", async () => {
  const [reader, writer] = ["reader", "writer"].map((name) => `${name}-0123456789abcdef0123456789`);
  const auth = bearerAuth({
    [reader]: { userId: "r", scopes: ["runs:read"] },
    [writer]: { userId: "w", scopes: ["runs:write"] },
  });
  const { page, url } = await visit({ auth });
  const signIn = async (token) => {
    await page.getByLabel("Token").fill(token);
    await page.keyboard.press("Enter");
  };
  await page.goto("/runs?status=failed");
  await signIn("wrong");
  await page.getByText("The server does not accept this token.").waitFor();
  await signIn(writer);
  await page.getByText("This token may not read runs.").waitFor();
  await signIn(` ${reader} `);
  await page.getByRole("heading", { name: "No run matches" }).waitFor();

  await sendRun(url, call("private", { error: "failed" }), { token: writer });
  await page.getByRole("link", { name: "private" }).waitFor();
  await page.reload();
  await page.getByRole("button", { name: "Sign out" }).click();
  await page.reload();
  await page.getByLabel("Token").waitFor();
});

it("follows the system's theme until another is chosen, and lists its shortcuts", async () => {
  const { page } = await visit();
  const isDark = () =>
    page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)) < 50);
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto("/connect");
  await soon(isDark).toBe(true);
  await page.getByRole("button", { name: "Switch between light and dark" }).click();
  await page.reload();
  await soon(isDark).toBe(false);
  await page.getByRole("heading", { name: "Connect" }).waitFor();
  await page.keyboard.press("t");
  await soon(isDark).toBe(true);

  await page.keyboard.press("?");
  await page.getByRole("dialog", { name: "Keyboard shortcuts" }).getByText("Go to Map").waitFor();
  await page.keyboard.press("Escape");
  await page.getByRole("dialog").waitFor({ state: "detached" });
});
