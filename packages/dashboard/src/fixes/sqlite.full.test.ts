import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openStore } from "@shalejs/store";
import { afterAll, expect, it, vi } from "vitest";
import { play, start } from "./fixtures/server.ts";
import { onSharedDatabase } from "./fixtures/shared-database.ts";
import { spaceFor } from "./stored.ts";

vi.setConfig({ testTimeout: 60_000 });
const folder = mkdtempSync(join(tmpdir(), "shale-fixes-"));
afterAll(() => rmSync(folder, { recursive: true }));
let files = 0;
const newDatabase = () => `sqlite:${join(folder, `${++files}.db`)}`;

onSharedDatabase(newDatabase);

it("clears away the sessions of a stage that has ended", async () => {
  const url = newDatabase();
  const before = await start({ store: url });
  await before.deploy();
  expect(await play(before, 400, 0.2, 0)).toBe(25);
  await play(before, 10, 0.2, 0);
  await before.close();
  await (await start({ store: url })).get("/v1/fixes");
  await using store = await openStore(url);
  const logs = await store.listLogs(spaceFor("stages"));
  expect(logs.map(({ key }) => key.split("/")[1])).toEqual(["1"]);
});

it("refuses to serve a set that a later release wrote, so that runtimes keep theirs", async () => {
  const url = newDatabase();
  const server = await start({ store: url, onError: () => {} });
  await using store = await openStore(url);
  const record = { project: "default" };
  await store.put(spaceFor("records"), "x@default", { v: 2, inForce: true, record });
  await expect(server.active()).rejects.toThrow(/^503 .* format 2, and this release reads 1/);
});
