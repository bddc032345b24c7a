import type { Page, Run, RunDetail } from "@shalejs/dashboard";
import { read, send, withDashboards } from "../dashboard/server.ts";
import { BATCH_SPANS, batchOf, encode, RUN_SPANS, traceIdOf } from "../dashboard/traces.ts";
import { repeatableRandom } from "../harness/random.ts";
import { figureOf, percentile } from "../harness/statistics.ts";
import { against, type Target, table, withSpread } from "../harness/table.ts";

export const summary = "the dashboard's run list and run page, at a million spans and at 100,000";

const SIZES = [100_000, 1_000_000];
const ROUNDS = 11;
const TWICE: Target = { atMost: 2 };

/** Reads one answer, and says whether it is right. `run` is the number of a random run. */
type Reading = (url: string, run: number) => Promise<boolean>;

const list =
  (query: string, length: number): Reading =>
  async (url) =>
    (await read<Page<Run>>(`${url}/api/runs?${query}`)).items.length === length;

const readRun: Reading = async (url, run) =>
  (await read<RunDetail>(`${url}/api/runs/${traceIdOf(run)}`)).spans.length === RUN_SPANS;

const CASES: [name: string, reading: Reading, repeats: number, target?: Target][] = [
  ["The run list", list("", 50), 20, TWICE],
  ["The failed runs", list("status=failed", 50), 20, TWICE],
  ["The runs of one agent", list("agent=billing", 50), 20, TWICE],
  ["A run's page, picked at random", readRun, 20, TWICE],
  ["A search that finds nothing", list("q=nowhere", 0), 1],
];

function* exportsOf(spans: number): Iterator<Uint8Array> {
  const since = Date.now() - 86_400_000;
  for (let batch = 0; batch < spans / BATCH_SPANS; batch++) yield encode(batchOf(batch, since));
}

export function run(): Promise<string[]> {
  return withDashboards(async (start) => {
    const servers: { url: string; runs: number }[] = [];
    for (const spans of SIZES) {
      const url = await start(`${spans}.db`);
      await send(url, exportsOf(spans));
      servers.push({ url, runs: spans / RUN_SPANS });
    }

    const random = repeatableRandom();
    const rows: string[][] = [];
    for (const [name, reading, repeats, target] of CASES) {
      const rounds = servers.map(() => [] as number[]);
      for (let round = 0; round <= ROUNDS; round++) {
        for (const [n, { url, runs }] of servers.entries()) {
          const times: number[] = [];
          while (times.length < repeats) {
            const startedAt = performance.now();
            if (!(await reading(url, Math.floor(random() * runs))))
              throw new Error(`${name} is wrong.`);
            times.push(performance.now() - startedAt);
          }
          // The first round warms up.
          if (round > 0) rounds[n]?.push(percentile(times, 50));
        }
      }
      const [small, large] = [figureOf(rounds[0] ?? []), figureOf(rounds[1] ?? [])];
      rows.push([name, withSpread(small), withSpread(large), ...against(large, small, target)]);
    }
    return [table(["Request", "100,000 spans, ms", "A million, ms", "Time", "Target"], rows)];
  });
}
