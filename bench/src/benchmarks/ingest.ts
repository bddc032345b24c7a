import { join } from "node:path";
import type { AgentList } from "@shalejs/dashboard";
import Database from "libsql";
import { read, send, withDashboards } from "../dashboard/server.ts";
import { BATCH_SPANS, batchOf, encode, RUN_SPANS } from "../dashboard/traces.ts";
import { figureOf, ratioOf } from "../harness/statistics.ts";
import { judged, table, withSpread } from "../harness/table.ts";

export const summary = "spans into the dashboard, against bare batched inserts into SQLite";

const ROUND_BATCHES = 40;
const ROUNDS = 9;

type Row = [traceId: string, spanId: string, startedAt: number, json: string];

/** The same driver, settings and wait for the disk. The rows are made before the clock starts. */
function bareTable(path: string, key: string): (batches: Row[number][][]) => void {
  const database = new Database(path);
  database.exec(`PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;
    PRAGMA temp_store = MEMORY; PRAGMA cache_size = -65536; PRAGMA wal_autocheckpoint = 4000;
    CREATE TABLE spans (trace_id TEXT, span_id TEXT, started_at REAL, json TEXT ${key})`);
  const insert = database.prepare(
    `INSERT INTO spans VALUES ${Array(BATCH_SPANS).fill("(?,?,?,?)")}`,
  );
  return (batches) => {
    for (const values of batches) insert.run(values);
  };
}

function rowOf(span: ReturnType<typeof batchOf>[number]): Row {
  const { traceId, spanId } = span.spanContext();
  const { name, startTime, endTime, status, attributes } = span;
  const parent = span.parentSpanContext?.spanId;
  const json = JSON.stringify({ name, parent, startTime, endTime, status, attributes });
  return [traceId, spanId, startTime[0], json];
}

async function spansASecond(work: () => unknown): Promise<number> {
  const startedAt = performance.now();
  await work();
  return (ROUND_BATCHES * BATCH_SPANS * 1000) / (performance.now() - startedAt);
}

export function run(): Promise<string[]> {
  return withDashboards(async (start, folder) => {
    const since = Date.now() - 86_400_000;
    const url = await start("dashboard.db");
    const keyed = bareTable(join(folder, "keyed.db"), ", PRIMARY KEY (trace_id, span_id)");
    const heap = bareTable(join(folder, "heap.db"), "");
    const rates = { dashboard: [] as number[], keyed: [] as number[], heap: [] as number[] };

    // The first round warms up.
    for (let round = 0; round <= ROUNDS; round++) {
      const first = round * ROUND_BATCHES;
      const batches = Array.from({ length: ROUND_BATCHES }, (_, n) => batchOf(first + n, since));
      const bodies = batches.map(encode);
      const rows = batches.map((spans) => spans.flatMap(rowOf));
      rates.dashboard.push(await spansASecond(() => send(url, bodies.values())));
      rates.keyed.push(await spansASecond(() => keyed(rows)));
      rates.heap.push(await spansASecond(() => heap(rows)));
    }
    const { agents } = await read<AgentList>(`${url}/api/agents?agent=support&since=${since}`);
    if (agents[0]?.calls !== ((ROUNDS + 1) * ROUND_BATCHES * BATCH_SPANS) / RUN_SPANS) {
      throw new Error("The dashboard has not counted every run.");
    }

    const own = figureOf(rates.dashboard.slice(1));
    const peer = (name: string, rounds: number[], atLeast?: number) => {
      const figure = figureOf(rounds.slice(1));
      const target = atLeast === undefined ? undefined : { atLeast };
      return [name, withSpread(figure), ...judged(ratioOf(own, figure), "×", target)];
    };
    const rows = [
      ["The dashboard, over OTLP", withSpread(own)],
      peer("Bare inserts, keyed by trace and span", rates.keyed, 0.25),
      peer("Bare inserts, with no key or index", rates.heap),
    ];
    return [table(["Contender", "Spans a second", "The dashboard's rate", "Target"], rows)];
  });
}
