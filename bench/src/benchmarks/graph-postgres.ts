import { readFileSync } from "node:fs";
import { END, graph } from "@shalejs/graph";
import { defineState } from "@shalejs/state";
import { openStore } from "@shalejs/store";
import pg from "pg";
import { z } from "zod";
import { drive } from "../harness/drive.ts";
import { machine } from "../harness/machine.ts";
import { digits, table } from "../harness/table.ts";

export const summary = "what a graph's step costs its worker and Postgres (Linux only)";

const STEPS = 10;
const LOAD = { count: 1000, inFlight: 32, timed: false };
/** The unit of the times in /proc. */
const MICROS_PER_TICK = 10_000;

export async function run(): Promise<string[]> {
  const server = await (await machine()).postgres();
  const observer = new pg.Client(server.url);
  try {
    await observer.connect();
    const store = await openStore(server.url);
    const counter = graph("counter", defineState({ count: z.number() }))
      .node("add", ({ count }) => ({ count: count + 1 }))
      .entry("add")
      .route("add", ["add"], ({ count }) => (count < STEPS ? "add" : END))
      .build({ store });
    const operation = {
      run: async () => (await counter.run({ count: 0 })).state.count,
      check: (count: unknown) => count === STEPS,
    };
    await drive({ ...LOAD, count: LOAD.count / 4 }, operation);
    const before = await cpuMicrosOf(observer);
    const { cpuMicros, perSecond } = await drive(LOAD, operation);
    const theirs = ((await cpuMicrosOf(observer)) - before) / LOAD.count;
    await store.close();
    const figures = [cpuMicros / STEPS, theirs / STEPS, perSecond * STEPS].map(digits);
    return [table(["Worker's CPU a step, µs", "Postgres's CPU, µs", "Steps a second"], [figures])];
  } finally {
    await observer.end();
    await server.stop();
  }
}

/** The CPU time of the server's processes, less the cleaners that come and go. */
async function cpuMicrosOf(observer: pg.Client): Promise<number> {
  const { rows } = await observer.query<{ pid: number }>(
    "SELECT pid FROM pg_stat_activity WHERE backend_type <> 'autovacuum worker'",
  );
  const ticks = rows.map(({ pid }) => {
    const fields = readFileSync(`/proc/${pid}/stat`, "utf8")
      .replace(/^.*\) /, "")
      .split(" ");
    return Number(fields[11]) + Number(fields[12]);
  });
  return ticks.reduce((sum, each) => sum + each, 0) * MICROS_PER_TICK;
}
