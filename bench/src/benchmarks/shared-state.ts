import { type Contender, compare } from "../harness/compare.ts";
import { DRIVE, drive, prepare } from "../harness/drive.ts";
import { Isolate } from "../harness/isolate.ts";
import { machine } from "../harness/machine.ts";
import { ratioOf } from "../harness/statistics.ts";
import { digits, judged, table, withSpread } from "../harness/table.ts";
import { CONTENDERS, contender, NAMES, type Name } from "../sharing/contenders.ts";
import { countingRelay } from "../sharing/relay.ts";

export const summary = "the round trips of each layer on Redis, and its time against a bare PING";

type Redis = Awaited<ReturnType<Awaited<ReturnType<typeof machine>>["redis"]>>;

const PLAN = { timed: true, warmUpMs: 500, warmUpCount: 5000, roundMs: 100 };
const ONE = { count: 1, inFlight: 1, timed: false };
const COUNTED_CALLS = 100;
const BUSY = { count: 10_000, inFlight: 64, timed: false };

export async function run(): Promise<string[]> {
  const server = await (await machine()).redis();
  try {
    const entry = (name: Name) =>
      [name, { module: CONTENDERS, prepare: contender, setup: { name, url: server.url } }] as const;
    const contenders = Object.fromEntries(NAMES.map(entry)) as Record<string, Contender<unknown>>;
    const results = await compare<Name>(contenders, PLAN);
    const rows = [];
    for (const name of NAMES) {
      const { p50Micros } = results[name];
      const target = name.startsWith("rateLimit") ? { atMost: 1 } : undefined;
      rows.push([
        name,
        withSpread(p50Micros),
        name === "PING" ? "" : `${digits(ratioOf(p50Micros, results.PING.p50Micros))}×`,
        // Overlapping calls to a cache share one read, so its calls go one at a time.
        digits(await redisMicros(server, name, name.startsWith("cache") ? 1 : BUSY.inFlight)),
        ...judged(await roundTripsOf(server, name), "", target),
      ]);
    }
    const heads = ["Contender", "Latency, µs", "Against PING", "Redis's CPU, µs"];
    return [table([...heads, "Round trips", "Target"], rows)];
  } finally {
    await server.stop();
  }
}

/** Counts all that a call causes, whether or not it waits for the answer. */
async function roundTripsOf({ url, port }: Redis, name: Name): Promise<number> {
  const relay = await countingRelay(port);
  try {
    return await connected(name, url.replace(`:${port}/`, `:${relay.port}/`), async (caller) => {
      const before = await relay.roundTrips();
      let after = before;
      for (let calls = 0; calls < COUNTED_CALLS; calls++) {
        await caller.call(DRIVE, drive, ONE);
        after = await relay.roundTrips();
      }
      return (after - before) / COUNTED_CALLS;
    });
  } finally {
    relay.close();
  }
}

function redisMicros(server: Redis, name: Name, inFlight: number): Promise<number> {
  const seconds = async () => {
    const used = (await server.command("info", "cpu")).matchAll(/^used_cpu_(?:sys|user):(.*)$/gm);
    return [...used].reduce((sum, [, amount]) => sum + Number(amount), 0);
  };
  return connected(name, server.url, async (caller) => {
    const before = await seconds();
    await caller.call(DRIVE, drive, { ...BUSY, inFlight });
    return (((await seconds()) - before) * 1e6) / BUSY.count;
  });
}

/** Gives `work` a contender in a process of its own, whose first call has opened its connection. */
async function connected(
  name: Name,
  url: string,
  work: (caller: Isolate) => Promise<number>,
): Promise<number> {
  const caller = new Isolate();
  try {
    await caller.call(DRIVE, prepare, CONTENDERS, contender.name, [{ name, url }]);
    await caller.call(DRIVE, drive, ONE);
    return await work(caller);
  } finally {
    caller.stop();
  }
}
