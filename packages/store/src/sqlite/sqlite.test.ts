import { copyFileSync, readFileSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { storeContract } from "@shalejs/testing";
import Libsql from "libsql";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { failureOf, filesBeside, opened, temporaryPath } from "../fixtures/files.ts";
import { processCases } from "../fixtures/process-cases.ts";
import { sqlCases } from "../fixtures/sql-cases.ts";
import { openStore } from "../index.ts";
import { SQLITE_FORMAT } from "./format.ts";
import { openSqlite } from "./open-sqlite.ts";

const freshUrl = () => `sqlite:${temporaryPath()}`;

/** Runs SQL on a file as another program would. */
function execute(path, sql) {
  const database = new Libsql(path);
  database.exec(sql);
  return database;
}

async function filledStore() {
  const path = temporaryPath();
  const store = await openStore(`sqlite:${path}`);
  await store.append("n", "k", Array(100).fill("x".repeat(1000)));
  await store.close();
  return path;
}

describe("the contract", () => {
  for (const { name, run } of storeContract((options) => openStore(freshUrl(), options))) {
    it(name, run);
  }
});

sqlCases({
  freshUrl,
  connect: (url, format) => openSqlite(url.replace("sqlite:", ""), 10_000, format),
  format: SQLITE_FORMAT,
});
processCases(freshUrl);

it("takes the path as it is written, makes its folder, and leaves one whole file", async () => {
  const path = temporaryPath("new folder/it's 100%41 #é.db");
  const store = await openStore(`sqlite://${path}`);
  await store.put("n", "k", new Date(5));
  await store.close();
  expect(Object.keys(filesBeside(path))).toEqual(["it's 100%41 #é.db"]);
  expect((await (await opened(`sqlite:${path}`)).get("n", "k")).value).toEqual(new Date(5));
});

it("takes an empty file for a new store", async () => {
  const path = temporaryPath();
  writeFileSync(path, "");
  expect(await (await opened(`sqlite:${path}`)).append("n", "k", [1])).toBe(1);
});

it("waits for another writer without stopping the process, up to timeoutMs", async () => {
  const path = temporaryPath();
  const patient = await opened(`sqlite:${path}`);
  const hasty = await opened(`sqlite:${path}`, { timeoutMs: 20 });
  const other = execute(path, "BEGIN IMMEDIATE");
  const waiting = patient.append("n", "k", [1]);
  expect(await failureOf(hasty.append("n", "k", [1]))).toMatchObject({
    code: "unavailable",
    message: expect.stringContaining("locked by another connection for 20 ms"),
  });
  expect(await hasty.read("n", "k")).toEqual([]);
  other.exec("COMMIT");
  other.close();
  expect(await waiting).toBe(1);
});

it("undoes only the write that conflicts, among those that commit together", async () => {
  const store = await opened(freshUrl());
  const version = await store.put("n", "kept", 0);
  const outcomes = await Promise.allSettled([
    store.put("n", "before", 0),
    store.delete("n", "kept", { ifVersion: version + 9 }),
    store.put("n", "later", 0),
  ]);
  expect(outcomes.map(({ status }) => status)).toEqual(["fulfilled", "rejected", "fulfilled"]);
  expect((await store.list("n")).map(({ key }) => key)).toEqual(["before", "kept", "later"]);
});

it("lets timers run during a loop of writes, and needs none itself", async () => {
  const store = await opened(freshUrl());
  const signal = AbortSignal.timeout(1);
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  for (let count = 0; count < 5000 && !signal.aborted; count++) {
    await store.put("n", "k", count, { ttlMs: 1000 });
  }
  expect(signal.aborted).toBe(true);
  expect(await store.list("n")).toHaveLength(1);
  vi.advanceTimersByTime(1000);
  expect(await store.list("n")).toEqual([]);
});

describe("refuses, and leaves untouched,", () => {
  async function expectRefusal(path, words) {
    const before = filesBeside(path);
    const error = await failureOf(openStore(`sqlite:${path}`));
    expect(error).toMatchObject({ code: "invalid_input", message: expect.stringMatching(words) });
    expect(error.message).toContain(JSON.stringify(path));
    expect(filesBeside(path)).toEqual(before);
  }

  it.each(["x", "Dear diary\n", "a,b\n".repeat(2048)])("a text file (%#)", async (text) => {
    const path = temporaryPath();
    writeFileSync(path, text);
    await expectRefusal(path, "not a SQLite database|damaged");
  });

  it.each([
    "CREATE TABLE notes (text)",
    "PRAGMA journal_mode = WAL; CREATE TABLE notes (text)",
    "PRAGMA application_id = 7",
    "PRAGMA user_version = 1",
  ])("another program's database: %s", async (sql) => {
    const path = temporaryPath();
    execute(path, sql).close();
    await expectRefusal(path, "another program's SQLite database");
  });

  it("another program's database that crashed with its tables in the write-ahead log", async () => {
    const [live, path] = [temporaryPath(), temporaryPath()];
    const database = execute(live, "PRAGMA journal_mode = WAL; CREATE TABLE notes (text)");
    const suffixes = ["", "-wal"];
    for (const suffix of suffixes) copyFileSync(live + suffix, path + suffix);
    await expect(openStore(`sqlite:${path}`)).rejects.toThrow("another program's");
    for (const suffix of suffixes) {
      expect(readFileSync(path + suffix).equals(readFileSync(live + suffix))).toBe(true);
    }
    database.close();
  });

  it("a newer format", async () => {
    const path = await filledStore();
    execute(path, "PRAGMA user_version = 2").close();
    await expectRefusal(path, "has format 2.*Upgrade");
  });

  it.each([10, 100, 4096, 50_000, -4096, -1])("a store cut short at byte %i", async (end) => {
    const path = await filledStore();
    truncateSync(path, end > 0 ? end : statSync(path).size + end);
    await expectRefusal(path, "damaged");
  });

  it("a folder", async () => {
    await expect(openStore(`sqlite:${dirname(temporaryPath())}`)).rejects.toThrow("is not a file");
  });
});

it("says that the file is damaged when a read meets a bad page", async () => {
  const path = await filledStore();
  writeFileSync(path, readFileSync(path).fill(0xff, 16 * 4096, 20 * 4096));
  await expect((await opened(`sqlite:${path}`)).read("n", "k")).rejects.toThrow("is damaged");
});

it("names the path where no file can be made", async () => {
  const path = join(await filledStore(), "inner.db");
  await expect(openStore(`sqlite:${path}`)).rejects.toThrow(/inner\.db" cannot be used/);
});
