import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { recordCases } from "./fixtures/record-cases.ts";
import { runCases } from "./fixtures/run-cases.ts";
import { dashboard, exportOf, hex } from "./fixtures/server.ts";
import { storageCases } from "./fixtures/storage-cases.ts";

const folder = mkdtempSync(join(tmpdir(), "shale-dashboard-test-"));
afterAll(() => rmSync(folder, { recursive: true }));
const freshPath = () => join(folder, `${hex(8)}.db`);

describe("traces", () => runCases(dashboard));
describe("records", () => recordCases(dashboard));
describe("storage", () => storageCases(() => `sqlite:${freshPath()}`));

it("answers only after the commit, and tells senders to wait while too much is pending", async () => {
  const path = freshPath();
  const server = await dashboard({ store: `sqlite:${path}`, maxPendingBytes: 1 });
  const Database = createRequire(new URL("../../store/package.json", import.meta.url))("libsql");
  const other = new Database(path);
  other.exec("BEGIN IMMEDIATE");
  const answers = [];
  const sending = ["a", "b"].map(async (id) => {
    answers.push(await server.post("/v1/traces", exportOf([{ trace: hex(16), id }])));
  });
  await Promise.race(sending);
  expect((await server.get("/api/runs")).items).toEqual([]);
  expect(answers.map(({ status, headers }) => [status, headers.get("retry-after")])).toEqual([
    [503, "1"],
  ]);

  other.exec("COMMIT");
  other.close();
  await Promise.all(sending);
  expect(answers[1].status).toBe(200);
  expect((await server.get("/api/runs")).items).toHaveLength(1);
});
