import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { message, wrap } from "@shalejs/core";
import { retry } from "@shalejs/middleware";
import { openStore } from "@shalejs/store";
import { afterAll, expect, it, onTestFinished, vi } from "vitest";
import { postgres, redis } from "../../../scripts/machine/index.ts";
import { started } from "./fixtures/process.ts";
import { caller, keysOf, queueOn } from "./fixtures/queue.ts";

const [server, database] = await Promise.all([redis({ appendOnly: true }), postgres()]);
afterAll(() => Promise.all([server.stop(), database.stop()]));
vi.setConfig({ testTimeout: 180_000 });

const eventually = (check) => vi.waitFor(check, { timeout: 90_000, interval: 25 });
const numbers = (count) => Array.from({ length: count }, (_, number) => number);
const NODES = ["reserve", "pack", "bill", "ship"];

/** Workers in processes of their own, on one queue and one database. */
async function fleet(size, { leaseMs = 2000 } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "shale-effects-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const effects = join(folder, "effects");
  writeFileSync(effects, "");
  const url = queueOn(server, { leaseMs, concurrency: 8, maxDeliveries: 10 });
  const settings = { listen: url, database: await database.createDatabase(), effects };
  const workers = numbers(size).map(() => started("graph-worker", settings));
  await Promise.all(workers.map(({ said }) => said));
  const lines = () =>
    readFileSync(effects, "utf8")
      .split("\n")
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  return {
    url,
    workers: workers.map(({ child }) => child),
    lines,
    async addWorker() {
      const { child, said } = started("graph-worker", settings);
      await said;
      return child;
    },
    /** All that Postgres has of one run. */
    async storedLog(name, runId) {
      const store = await openStore(settings.database);
      return store.read(["shale.graph", name, "runs"], runId).finally(() => store.close());
    },
    /** Waits until this many more effects have begun or been recorded. */
    async progress(more) {
      const from = lines().length;
      await eventually(() => expect(lines().length).toBeGreaterThanOrEqual(from + more));
    },
    squares: caller(url, { name: "square", maxCallsPerConnection: 2000 }),
    orders: caller(url, { name: "orders" }),
  };
}

/** Each run has the right state, made of effects that did not run again once they were recorded. */
function expectRightRuns(replies, lines) {
  const recorded = lines.filter((line) => line.recordedBy);
  for (const [order, { content, metadata }] of replies.entries()) {
    expect([metadata.status, content.order, content.total]).toEqual(["done", order, 4 * order]);
    expect(metadata.path.toSorted()).toEqual(NODES.toSorted());
    for (const node of NODES) {
      const runs = lines.filter((line) => line.order === order && line.node === node);
      const seen = recorded.filter(({ receipt }) => runs.some((run) => run.receipt === receipt));
      expect(new Set(runs.map(({ key }) => key)).size).toBe(1);
      expect(new Set(seen.map(({ receipt }) => receipt)).size).toBe(1);
      expect(content.receipts).toContain(seen[0].receipt);
      const firstRecorded = Math.min(...seen.map(({ recordedBy }) => recordedBy));
      expect(runs.filter(({ at }) => at > firstRecorded)).toEqual([]);
    }
  }
}

/** How many nodes were handed a result that an earlier worker had recorded, or ran an effect again. */
const repeats = (lines, runs) => lines.length - runs * NODES.length * 2;

it("finishes 2,000 calls and 100 graph runs while workers are killed and frozen", async () => {
  const { url, workers, lines, progress, squares, orders } = await fleet(5);
  const [calls, runs] = [[], []];
  for (const order of numbers(100)) {
    runs.push(orders.process(message({ order })));
    for (const each of numbers(20)) calls.push(squares.process(message(order * 20 + each)));
    await new Promise(setImmediate);
  }
  const all = Promise.all([Promise.all(calls), Promise.all(runs)]);

  await progress(40);
  workers[0].kill("SIGKILL");
  await progress(40);
  workers[1].kill("SIGSTOP");
  await progress(40);
  workers[2].kill("SIGSTOP");
  await progress(40);
  workers[3].kill("SIGKILL");
  // The first wakes while its runs are with their heirs, and the second when all is over.
  await eventually(async () => {
    const active = await server.command("lrange", `${keysOf(url)}active`, "0", "-1");
    const events = await server.command("xrevrange", `${keysOf(url)}events`, "+", "-");
    expect(active === "" || events.includes("stalled")).toBe(true);
  });
  await progress(40);
  workers[1].kill("SIGCONT");
  const [squared, replies] = await all;
  workers[2].kill("SIGCONT");
  for (const index of [1, 4]) workers[index].kill("SIGKILL");
  expect((await squares.process(message(3))).content).toBe(9);

  expect(squared.map(({ content }) => content)).toEqual(numbers(2000).map((n) => n ** 2));
  expectRightRuns(replies, lines());
  expect(repeats(lines(), 100)).toBeGreaterThan(0);
});

it("hands a frozen worker's run to another, and takes nothing from it once it wakes", async () => {
  const { url, workers, lines, addWorker, storedLog, squares } = await fleet(1);
  const [frozen] = workers;
  const held = caller(url, { name: "held" });
  const pending = held.process(message({}));
  await once(frozen, "message");
  frozen.kill("SIGSTOP");
  const heir = await addWorker();
  const { content, metadata } = await pending;
  expect([metadata.status, content.by]).toEqual(["paused", [frozen.pid, heir.pid]]);
  const { runId } = metadata;
  const stored = await storedLog("held", runId);
  expect(stored.length).toBeGreaterThan(0);

  heir.kill("SIGKILL");
  frozen.send("go on");
  frozen.kill("SIGCONT");
  expect((await once(frozen, "message"))[0]).toBe("went on");
  expect((await squares.process(message(3))).content).toBe(9);
  expect(await storedLog("held", runId)).toEqual(stored);

  // Any worker takes the answer, this one too. It first waits for its own old copy of the run to end.
  const answered = await held.process(
    message(null, { metadata: { resume: { runId, answer: 0 } } }),
  );
  expect(answered.content.by).toEqual([frozen.pid, heir.pid, 0, frozen.pid]);
  const added = (await storedLog("held", runId)).slice(stored.length);
  expect(added[0].value.type).toBe("resume");
  expect(lines()).toEqual([
    { name: "first", pid: frozen.pid },
    { name: "second", pid: heir.pid },
  ]);
});

it("hands on the run of a worker that is closed, without a wait for its lease", async () => {
  const { url, workers, lines, addWorker } = await fleet(1, { leaseMs: 600_000 });
  const [leaving] = workers;
  const pending = caller(url, { name: "held" }).process(message({}));
  await once(leaving, "message");
  const heir = await addWorker();
  leaving.kill("SIGTERM");
  expect((await pending).content.by).toEqual([leaving.pid, heir.pid]);
  expect(lines().map(({ name }) => name)).toEqual(["first", "second"]);
});

it.each([
  ["Redis", server],
  ["Postgres", database],
])("loses no acknowledged work when %s restarts mid-run", async (_name, doomed) => {
  const { url, lines, progress, squares, orders } = await fleet(2);
  const done = await squares.submit(message(12));
  await squares.collect(done);
  // Half of the runs are awaited, by a caller that tries again, and half are submitted.
  const patient = wrap(orders, retry({ maxAttempts: 30, maxDelayMs: 2000, budget: false }));
  const [awaited, runIds] = [[], []];
  for (const order of numbers(20)) {
    awaited.push(patient.process(message({ order })));
    runIds.push(orders.submit(message({ order: order + 20 })));
  }
  const callIds = numbers(200).map((number) => squares.submit(message(number)));
  await Promise.all([...runIds, ...callIds]);
  await progress(30);
  await doomed.crash(async () => expect(repeats(lines(), 40)).toBeLessThan(0));

  const collector = caller(url);
  const collect = (ids) => Promise.all(ids.map(async (id) => collector.collect(await id)));
  expect((await collector.collect(done)).content).toBe(144);
  expectRightRuns([...(await Promise.all(awaited)), ...(await collect(runIds))], lines());
  const squared = await collect(callIds);
  expect(squared.map(({ content }) => content)).toEqual(numbers(200).map((n) => n ** 2));
});
