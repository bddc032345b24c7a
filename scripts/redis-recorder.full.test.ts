// A recorder on the queue in Redis, and a real dashboard. None of the three packages uses the others.

import { expect, it, onTestFinished } from "vitest";
import { client, dashboard } from "../packages/dashboard/src/fixtures/server.ts";
import { startDashboard } from "../packages/dashboard/src/index.ts";
import { createRecorder } from "../packages/recorder/src/index.ts";
import { freshUrl, PATIENT, useServer } from "../packages/redis/src/fixtures/servers.ts";
import { redisQueue } from "../packages/redis/src/index.ts";
import { redis } from "./machine/index.ts";

const server = useServer(() => redis({ appendOnly: true }));
const JOBS = Array.from({ length: 120 }, (_, index) => index + 1);
const LONG = { timeoutMs: 25_000 };

async function recordJobs(recorder) {
  const instance = await recorder.createInstance({ agentId: "nightly", version: "1" });
  for (const n of JOBS) {
    await instance.span(`job ${n}`, () => instance.span(`step ${n}`, () => {}));
  }
  instance.finish();
}

async function expectEachJobOnce(url) {
  const { items } = await client(url).get("/api/runs");
  expect(items).toHaveLength(1);
  const { spans } = await client(url).get(`/api/runs/${items[0].id}`);
  const nameOf = (id) => spans.find((span) => span.id === id)?.name;
  const found = spans.slice(1).map((span) => `${span.name} in ${nameOf(span.parentId)}`);
  const wanted = JOBS.flatMap((n) => [`job ${n} in nightly`, `step ${n} in job ${n}`]);
  expect(found.sort()).toEqual(wanted.sort());
}

it("leaves its records to the next recorder, through a crash of Redis", async () => {
  const queueUrl = freshUrl(server);
  const recorderFor = (url) =>
    createRecorder({ url, queue: redisQueue(queueUrl, PATIENT), onError() {} });
  const gone = await startDashboard({ port: 0, store: "memory:" });
  await gone.close();

  const first = recorderFor(gone.url);
  await recordJobs(first);
  await first.flush({ until: "queued", ...LONG });
  const left = await first.close({ timeoutMs: 1 });
  expect(left).toMatchObject({ delivered: 0, dropped: 0, buffered: 0 });
  await server.crash();

  const { url } = await dashboard();
  const counts = await recorderFor(url).close(LONG);
  expect(counts).toMatchObject({ delivered: left.pending, dropped: 0, pending: 0 });
  await expectEachJobOnce(url);
});

it("keeps records in memory while Redis is down, says so, and delivers them afterwards", async () => {
  const { url } = await dashboard();
  const problems = [];
  const queue = redisQueue(freshUrl(server), PATIENT);
  const recorder = createRecorder({ url, queue, onError: ({ message }) => problems.push(message) });
  onTestFinished(() => recorder.close());
  await recorder.flush(LONG);

  await server.crash(async () => {
    await recordJobs(recorder);
    await expect.poll(() => problems.join(), { timeout: 25_000 }).toMatch(/wait in memory. Redis/);
  });
  expect(await recorder.close(LONG)).toMatchObject({ dropped: 0, pending: 0 });
  await expectEachJobOnce(url);
});
