import { defineAgent, message, reply, sleep, wrap } from "@shalejs/core";
import { hedge } from "@shalejs/middleware";
import { arrivals } from "../harness/arrivals.ts";
import { isolated } from "../harness/isolate.ts";
import { repeatableRandom } from "../harness/random.ts";
import { percentile } from "../harness/statistics.ts";
import { digits, judged, table } from "../harness/table.ts";

export const summary = "tail latency when 3% of calls are 20 times slower, with and without hedge";

const LOAD = { perSecond: 500, seconds: 20 };
const USUAL_MS = { min: 40, max: 60 };
const SLOW = { share: 0.03, times: 20 };

const CONTENDERS = {
  "No hedge": () => [],
  "`hedge()`": () => [hedge()],
  "`hedge({ afterMs: 75 })`": () => [hedge({ afterMs: 75 })],
};

type Name = keyof typeof CONTENDERS;

export async function measure(name: Name) {
  const random = repeatableRandom();
  let calls = 0;
  const backend = defineAgent<number, number>("backend", async (input, call) => {
    calls++;
    const usualMs = USUAL_MS.min + random() * (USUAL_MS.max - USUAL_MS.min);
    await sleep(random() < SLOW.share ? usualMs * SLOW.times : usualMs, call);
    return reply(input.content);
  });
  const agent = wrap(backend, ...CONTENDERS[name]());

  const latencies: number[] = [];
  const requests = await arrivals(LOAD, async (dueMs) => {
    const sentAt = performance.now();
    const { content } = await agent.process(message(dueMs));
    if (content === dueMs) latencies.push(performance.now() - sentAt);
  });
  if (latencies.length !== requests) throw new Error(`${name} gave a wrong reply.`);
  const extraPercent = (calls / requests - 1) * 100;
  return { name, p50: percentile(latencies, 50), p99: percentile(latencies, 99), extraPercent };
}

export async function run(): Promise<string[]> {
  const names = Object.keys(CONTENDERS) as Name[];
  const results = await Promise.all(names.map((name) => isolated(import.meta.url, measure, name)));
  const plainP99 = results[0]?.p99 ?? Number.NaN;
  const rows = results.map(({ name, p50, p99, extraPercent }, index) => [
    ...[name, digits(p50), digits(p99)],
    ...(index === 0 ? [] : judged(plainP99 / p99, "×", { atLeast: 5 })),
    ...(index === 0 ? [] : judged(extraPercent, "%", { atMost: 10 })),
  ]);
  const heads = [
    "Contender",
    "p50, ms",
    "p99, ms",
    "p99 lower by",
    "Target",
    "More calls",
    "Target",
  ];
  return [table(heads, rows)];
}
