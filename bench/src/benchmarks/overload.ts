import { defineAgent, message, reply, wrap } from "@shalejs/core";
import { bulkhead } from "@shalejs/middleware";
import * as cockatiel from "cockatiel";
import { arrivals } from "../harness/arrivals.ts";
import { isolated } from "../harness/isolate.ts";
import { percentile } from "../harness/statistics.ts";
import { digits, judged, table } from "../harness/table.ts";

export const summary = "answers in time from a backend at 4 times its capacity, with bulkhead";

/** The backend is full at this many calls, each of which then takes `WORK_MS`. */
const FULL_AT = 24;
const WORK_MS = 100;
/** Past full, every call slows by this power of the load, so crowding also wastes capacity. */
const CROWDING = 1.2;
const DEADLINE_MS = 1000;
const CAPACITY_PER_SECOND = (FULL_AT * 1000) / WORK_MS;
const LOAD = { perSecond: 4 * CAPACITY_PER_SECOND, seconds: 30 };

type Serve = (signal: AbortSignal) => Promise<void>;

/** A backend whose calls share its time. It drops a call as soon as that is cancelled. */
function crowdedBackend(): Serve {
  const jobs = new Set<{ leftMs: number; signal: AbortSignal; done(): void }>();
  let lastTick = performance.now();
  setInterval(() => {
    const time = performance.now();
    const progressMs = (time - lastTick) / Math.max(1, jobs.size / FULL_AT) ** CROWDING;
    lastTick = time;
    for (const job of jobs) {
      job.leftMs -= progressMs;
      if ((job.leftMs <= 0 || job.signal.aborted) && jobs.delete(job)) job.done();
    }
  }, 1);
  return (signal) =>
    new Promise((done) => {
      // The next tick counts from the last, which was before this call came.
      jobs.add({ leftMs: WORK_MS + performance.now() - lastTick, signal, done });
    });
}

function throughShale(serve: Serve, ...layers: ReturnType<typeof bulkhead>[]) {
  const backend = defineAgent("backend", async (_input, call) => reply(await serve(call.signal)));
  const agent = wrap(backend, ...layers);
  return () => agent.process(message("hi"), { timeoutMs: DEADLINE_MS });
}

function throughCockatiel(serve: Serve, limit: number) {
  const policy = cockatiel.wrap(
    cockatiel.timeout(DEADLINE_MS, cockatiel.TimeoutStrategy.Aggressive),
    cockatiel.bulkhead(limit, 100),
  );
  return () => policy.execute(({ signal }) => serve(signal));
}

const ADAPTIVE = "`bulkhead({ adaptive: true })`";
const CONTENDERS = {
  [ADAPTIVE]: (serve: Serve) => throughShale(serve, bulkhead({ adaptive: true })),
  "No limit": (serve: Serve) => throughShale(serve),
  "cockatiel, told the best limit": (serve: Serve) => throughCockatiel(serve, FULL_AT),
  "cockatiel, told 4 times that": (serve: Serve) => throughCockatiel(serve, 4 * FULL_AT),
};

type Name = keyof typeof CONTENDERS;

export async function measure(name: Name) {
  const send = CONTENDERS[name](crowdedBackend());
  const endsAt = performance.now() + LOAD.seconds * 1000;
  const latencies: number[] = [];
  await arrivals(LOAD, () => {
    const sentAt = performance.now();
    const answered = () => {
      const time = performance.now();
      // Answers after the last arrival do not count, since the backend is no longer overloaded.
      if (time - sentAt <= DEADLINE_MS && time <= endsAt) latencies.push(time - sentAt);
    };
    return send().then(answered, () => {});
  });
  const percent = (100 * latencies.length) / (CAPACITY_PER_SECOND * LOAD.seconds);
  return { percent, p50: percentile(latencies, 50) };
}

export async function run(): Promise<string[]> {
  const rows = (Object.keys(CONTENDERS) as Name[]).map(async (name) => {
    const { percent, p50 } = await isolated(import.meta.url, measure, name);
    const target = name === ADAPTIVE ? { atLeast: 85 } : undefined;
    return [name, digits(p50), ...judged(percent, "%", target)];
  });
  const heads = ["Contender", "p50 of answers, ms", "Capacity answered in time", "Target"];
  return [table(heads, await Promise.all(rows))];
}
