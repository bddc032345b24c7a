import { DASHBOARD_SCOPES, startDashboard } from "@shalejs/dashboard";
import { bearerAuth } from "@shalejs/wire";
import { beforeAll, expect, it, vi } from "vitest";
import { cleanups, folder, listening, shale } from "../fixtures/shale.ts";

const TOKEN = "0123456789abcdef0123456789abcdef";
const YAML = `\ufeffid: again\r\ntype: retry\r\ndescription: "Two\\nlines \\e[2J"\r\nconfig: {}\r\n`;
const FIXER = `export const fixer = {
  name: "fixer",
  process: async (input) => ({ ...input, content: { type: "tool", config: { timeoutMs: 9 } } }),
};`;
const file = folder({
  "fixer.mjs": FIXER,
  "again.YAML": Buffer.from(YAML, "utf16le"),
  "later.json": JSON.stringify({ version: 2, fixes: [{ id: "new", type: "retry", config: {} }] }),
  "bad.json": JSON.stringify([
    { id: "fine", type: "retry", config: {} },
    { id: "odd", type: "retry", config: { tries: 2 } },
  ]),
});

let url;
beforeAll(async () => {
  const auth = bearerAuth({ [TOKEN]: { userId: "ops", scopes: DASHBOARD_SCOPES.operator } });
  const dashboard = await startDashboard({ port: 0, store: "memory:", auth });
  cleanups.push(() => dashboard.close());
  url = dashboard.url;
});

const fixes = (...args) =>
  shale(["fixes", ...args, "--url", url, "--token-env", "TOKEN"], { env: { TOKEN } });

it("applies a file, lists it on one line, and rolls it back", async () => {
  const applied = await fixes(
    "apply",
    file("again.YAML"),
    "--stage-sessions",
    "50",
    "--max-refusal-rate",
    "0.5",
  );
  expect(applied).toEqual({
    code: 0,
    stdout: "again is ramping, on 5% of sessions.\n",
    stderr: "",
  });
  const [, row, end] = (await fixes()).stdout.split("\n");
  expect(row).toMatch(/^again +default +retry +ramping +5% +- \/ - +Two lines \\u001b\[2J$/);
  expect(end).toBe("");

  const { stdout } = await fixes("rollback", "again", "--reason", "a & b", "--json");
  const { status, deployment, history } = JSON.parse(stdout);
  expect(status).toBe("rolled_back");
  expect(deployment.policy).toMatchObject({
    stageSessions: 50,
    maxRefusalRate: 0.5,
    mustImprove: true,
  });
  expect(history.at(-1)).toMatchObject({ by: { userId: "ops" }, detail: "a & b" });
});

it("applies none of a file that has one bad fix, and passes a refusal on", async () => {
  const { code, stderr } = await fixes("apply", file("bad.json"));
  expect(code).toBe(1);
  expect(stderr).toMatch(/^shale: .*bad\.json: Fix "odd" is not valid.*tries/);
  expect((await fixes("apply", file("later.json"))).stderr).toMatch(/format version 2/);
  expect(await fixes("apply", "fine")).toMatchObject({
    code: 1,
    stderr: 'shale: not_found: There is no fix "fine" in the project "default".\n',
  });
});

it("approves what the proposer of shale dashboard wrote, under that dashboard's policy", async () => {
  const flags = ["--proposer", file("fixer.mjs"), "--no-must-improve", "--hold-ms", "7"];
  const { urls } = await listening(["dashboard", "--port", "0", "--store", "memory:", ...flags]);
  const group = { code: "TOOL.EXECUTION.TIMEOUT", operation: "tool", name: "a", count: 9 };
  const failures = [{ ...group, examples: [] }];
  await fetch(`${urls[0]}/v1/fixes/reports`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ version: 1, id: "1", outcomes: [], failures, dropped: 0 }),
  });
  const proposed = async () => (await (await fetch(`${urls[0]}/v1/fixes`)).json()).fixes[0]?.id;
  const id = await vi.waitUntil(proposed, 30_000);
  const { stdout } = await shale(["fixes", "apply", id, "--url", urls[0], "--json"]);
  expect(JSON.parse(stdout)).toMatchObject({
    origin: "model",
    deployment: { trafficPercentage: 5, policy: { mustImprove: false, holdMs: 7 } },
  });
});
