import { inspect } from "node:util";
import { storeContract } from "@shalejs/testing";
import { afterAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { pgBouncer, postgres } from "../../../../scripts/machine/index.ts";
import { failureOf, opened } from "../fixtures/files.ts";
import { client, relayed } from "../fixtures/postgres.ts";
import { processCases } from "../fixtures/process-cases.ts";
import { sqlCases } from "../fixtures/sql-cases.ts";
import { openStore } from "../index.ts";
import { selectRecords } from "../sql/logs.ts";
import { POSTGRES_FORMAT } from "./format.ts";
import { openPostgres } from "./open-postgres.ts";

const server = await postgres();
afterAll(() => server.stop());
const pooler = await pgBouncer(server.url);
afterAll(() => pooler.stop());

const freshUrl = () => server.createDatabase();
const connect = (url, format?) =>
  openPostgres(url, { timeoutMs: 20_000, maxConnections: 10 }, format);
const { password } = new URL(server.url);

const routes = [
  ["directly", freshUrl],
  ["through PgBouncer", async () => pooler.through(await freshUrl())],
];

describe.each(routes)("%s", async (_route, freshUrl) => {
  const url = await freshUrl();
  for (const { name, run } of storeContract((options) => openStore(url, options))) it(name, run);
  processCases(freshUrl);
});

describe("in a database with a language's collation and serializable transactions", async () => {
  const url = await server.createDatabase("LOCALE_PROVIDER icu ICU_LOCALE 'en'");
  const strict = `${url}?options=-c%20default_transaction_isolation%3Dserializable`;
  for (const { name, run } of storeContract((options) => openStore(strict, options))) it(name, run);
});

sqlCases({ freshUrl, connect, format: POSTGRES_FORMAT });

it("shares one pool among the stores on a URL, until the last one closes", async () => {
  const url = await freshUrl();
  const query = await client(url);
  const connections = () =>
    query("SELECT 1 FROM pg_stat_activity WHERE application_name = 'shale' AND datname = $1", [
      new URL(url).pathname.slice(1),
    ]);
  const open = () => opened(url, { maxConnections: 2 });
  const [last, ...others] = await Promise.all(Array.from({ length: 8 }, open));
  await Promise.all(others.map((store) => store.append("n", "k", [1])));
  expect(await connections()).toHaveLength(2);
  await Promise.all(others.map((store) => store.close()));
  expect(await last.append("n", "k", [1])).toBe(8);
  await last.close();
  await vi.waitFor(async () => expect(await connections()).toEqual([]), 5000);
});

it.each([
  ["directly", (url) => url],
  ["through PgBouncer", (url) => pooler.through(url)],
])("leaves no read running on the server once its time is up, %s", async (_route, route) => {
  const url = await freshUrl();
  await opened(url);
  const store = await opened(`${route(url)}?application_name=own-pool`, { timeoutMs: 2000 });
  const [blocker, admin] = [await client(url), await client(url)];
  const waiting = () =>
    admin(`SELECT 1 FROM pg_stat_activity
      WHERE wait_event_type = 'Lock' AND datname = current_database()`);
  await blocker("BEGIN; LOCK shale_entries");
  expect((await failureOf(store.get("n", "k"))).message).toContain("no answer within");
  await vi.waitFor(async () => expect(await waiting()).toEqual([]), 10_000);
  await blocker("COMMIT");
  expect(await store.get("n", "k")).toBeUndefined();
});

it("closes the connection of a login that it gave up", async () => {
  const relay = await relayed(server.url);
  await failureOf(openStore(relay.url.replace(`:${password}`, "")));
  await vi.waitFor(() => expect(relay.hangUps()).toBe(1), 5000);
});

it("reads only a page's rows of a long log among short ones", async () => {
  const url = await freshUrl();
  const store = await opened(url);
  await store.append("n", "long", Array(20_000).fill("x"));
  const database = await connect(url);
  onTestFinished(() => database.close());
  const mostRows = (plan) =>
    Math.max(
      plan["Actual Rows"] + (plan["Rows Removed by Filter"] ?? 0),
      ...(plan.Plans ?? []).map(mostRows),
    );
  for (const isAnalysed of [false, true]) {
    if (isAnalysed) await database.read(["ANALYZE"]);
    for (const reverse of [false, true]) {
      const page = { after: reverse ? 2 ** 53 - 1 : 0, reverse, limit: 50 };
      const [sql, parameters] = selectRecords({ namespace: '["n"]', key: "long" }, page);
      const [row] = await database.read([`EXPLAIN (ANALYZE, FORMAT JSON) ${sql}`, parameters]);
      expect(mostRows(row["QUERY PLAN"][0].Plan)).toBe(50);
    }
  }
});

it("keeps to the schema of the search_path, and needs no right to make tables once they exist", async () => {
  const url = await freshUrl();
  const query = await client(url);
  await query("CREATE SCHEMA agents");
  const inSchema = `${url}?options=-c%20search_path%3Dagents`;
  await (await opened(inSchema)).put("n", "k", 1);
  await query(`CREATE ROLE app LOGIN PASSWORD '${password}';
    GRANT USAGE ON SCHEMA agents TO app;
    GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA agents TO app;
    GRANT USAGE ON ALL SEQUENCES IN SCHEMA agents TO app`);
  const store = await opened(inSchema.replace("//shale:", "//app:"));
  await store.put("n", "k", 2, { ifVersion: 1 });
  expect(await store.append("n", "k", [1])).toBe(1);
  expect(await (await opened(url)).list("n")).toEqual([]);
});

describe("refuses", () => {
  it.each(["shale_entries", "shale_format"])("another program's table %s", async (table) => {
    const url = await freshUrl();
    const query = await client(url);
    await query(`CREATE TABLE ${table} AS SELECT 'mine' AS note`);
    await expect(openStore(url)).rejects.toThrow(`has a table ${table} that is not Shale's`);
    const tables = await query("SELECT tablename FROM pg_tables WHERE schemaname = 'public'");
    expect(tables).toEqual([{ tablename: table }]);
    expect(await query(`SELECT * FROM ${table}`)).toEqual([{ note: "mine" }]);
  });

  it("a database that cannot hold all text", async () => {
    const url = await server.createDatabase("ENCODING LATIN1");
    await expect(openStore(url)).rejects.toThrow("has the encoding LATIN1, and needs UTF8");
  });

  it.each([
    ["a wrong password", server.url.replace("@", "x@"), "password authentication failed"],
    ["a missing password", server.url.replace(`:${password}`, ""), "password must be"],
    ["a server without TLS", `${server.url}?sslmode=verify-full`, "does not support SSL"],
    ["a missing database", `${server.url}x`, 'database "postgresx" does not exist'],
  ])("%s for good, and keeps the password out of the error", async (_what, url, words) => {
    const error = await failureOf(openStore(url));
    expect(error).toMatchObject({ code: "unavailable", retryable: false, expose: false });
    expect(error.message).toContain(words);
    expect(inspect(error, { depth: 9, showHidden: true })).not.toContain(password);
  });
});

describe("a lost connection fails as unavailable, and the store recovers,", () => {
  const lost = { code: "unavailable", retryable: true };

  it("when the server crashes, with every acknowledged write", async () => {
    const url = `${await freshUrl()}?options=-c%20synchronous_commit%3Doff`;
    const store = await opened(url);
    const acknowledged = [];
    const writers = ["a", "b", "c"].map(async (name) => {
      for (;;) acknowledged.push([await store.append("n", "k", [name]), name]);
    });
    const failures = Promise.all(writers.map(failureOf));
    await vi.waitFor(() => expect(acknowledged.length).toBeGreaterThan(30), 20_000);
    await server.crash(async () => {
      expect(await failures).toMatchObject([lost, lost, lost]);
      expect(await failureOf(store.get("n", "k"))).toMatchObject(lost);
      const error = await failureOf(openStore(url));
      expect(error.message).toContain("ECONNREFUSED");
      expect(inspect(error, { depth: 9, showHidden: true })).not.toContain(password);
    });
    const records = await store.read("n", "k", { limit: Infinity });
    expect(records.map(Object.values)).toEqual(expect.arrayContaining(acknowledged));
  }, 120_000);

  it("when the server ends a connection in the middle of a write", async () => {
    const url = await freshUrl();
    const store = await opened(url);
    const [blocker, admin] = [await client(url), await client(url)];
    await blocker("BEGIN; LOCK shale_records");
    const failure = failureOf(store.append("n", "k", ["lost"]));
    const end = `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
      WHERE wait_event_type = 'Lock' AND query LIKE 'INSERT INTO shale_records%'`;
    await vi.waitFor(async () => expect(await admin(end)).toHaveLength(1), 10_000);
    expect(await failure).toMatchObject(lost);
    await blocker("COMMIT");
    expect(await store.append("n", "k", ["kept"], { ifLast: 0 })).toBe(1);
  });

  it("when the network goes silent while it holds a lock", async () => {
    const url = await freshUrl();
    const other = await opened(url, { timeoutMs: 20_000 });
    const relay = await relayed(url);
    const store = await opened(relay.url, { timeoutMs: 2000 });
    relay.silenceAt("COMMIT\0");
    const silent = { ...lost, message: expect.stringContaining("no answer within 2000 ms") };
    expect(await failureOf(store.append("n", "k", ["lost"]))).toMatchObject(silent);
    expect(await failureOf(store.get("n", "k"))).toMatchObject(lost);
    expect(await other.append("n", "k", ["other"])).toBe(1);
    relay.restore();
    expect(await store.append("n", "k", ["kept"])).toBe(2);
    relay.silenceAt("");
    await store.close();
  });
});
