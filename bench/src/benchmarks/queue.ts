import { compareUnder } from "../harness/compare.ts";
import { machine } from "../harness/machine.ts";
import { ratioOf } from "../harness/statistics.ts";
import { digits, judged, table, withSpread } from "../harness/table.ts";
import {
  bullCaller,
  bullWorker,
  CONTENDERS,
  QUEUE,
  shaleCaller,
  shaleWorker,
} from "../queues/contenders.ts";
import { Fleet } from "../queues/fleet.ts";

export const summary = "a queued call against a bare BullMQ job, and four workers against one";

type Redis = Awaited<ReturnType<Awaited<ReturnType<typeof machine>>["redis"]>>;

const IN_FLIGHT = 64;
const PLANS = {
  busy: { inFlight: IN_FLIGHT, timed: true, warmUpCount: 10_000, roundMs: 300, rounds: 13 },
  single: { timed: true, warmUpMs: 200, rounds: 5 },
};
const SCALING_ROUNDS = 7;

export async function run(): Promise<string[]> {
  const { redis } = await machine();
  const servers = await Promise.all([redis(), redis(), redis()]);
  try {
    return [await againstBullMq(servers[0], servers[1]), await moreWorkers(servers[2])];
  } finally {
    await Promise.all(servers.map((server) => server.stop()));
  }
}

async function againstBullMq(ours: Redis, theirs: Redis): Promise<string> {
  const on = ({ url }: Redis) => ({
    module: CONTENDERS,
    setup: { redisUrl: url, concurrency: IN_FLIGHT },
  });
  const { busy, single } = await compareUnder(
    {
      Shale: { ...on(ours), serve: shaleWorker, prepare: shaleCaller },
      BullMQ: { ...on(theirs), serve: bullWorker, prepare: bullCaller },
    },
    PLANS,
  );
  const figures = (name: keyof typeof busy, redisMicros: number) => [
    name,
    withSpread(busy[name].cpuMicros),
    digits(redisMicros),
    digits(single[name].p50Micros.median),
    withSpread(busy[name].perSecond),
  ];
  const ratio = ratioOf(busy.Shale.perSecond, busy.BullMQ.perSecond);
  const heads = ["Contender", "CPU a call, µs", "Redis's CPU, µs", "Latency alone, µs"];
  return table(
    [...heads, "Calls a second", "Against BullMQ", "Target"],
    [
      [
        ...figures("Shale", await microsPerJob(ours, `shale:queue:{${QUEUE}}:id`)),
        ...judged(ratio, "×", { atLeast: 0.8 }),
      ],
      figures("BullMQ", await microsPerJob(theirs, `bull:${QUEUE}:id`)),
    ],
  );
}

/** All the CPU time that a server has used, shared among the jobs that this key has counted. */
async function microsPerJob(server: Redis, counter: string): Promise<number> {
  const used = (await server.command("info", "cpu")).matchAll(/^used_cpu_(?:sys|user):(.*)$/gm);
  const seconds = [...used].reduce((sum, [, amount]) => sum + Number(amount), 0);
  return (seconds * 1e6) / Number(await server.command("get", counter));
}

async function moreWorkers({ url }: Redis): Promise<string> {
  const [one, four] = [new Fleet(url, 1), new Fleet(url, 4)];
  const fleets = [one, four];
  try {
    await Promise.all(fleets.map((fleet) => fleet.start()));
    for (let round = 0; round < SCALING_ROUNDS; round++) {
      for (const fleet of round % 2 ? fleets.toReversed() : fleets) await fleet.takeTurn();
    }
    const ratio = ratioOf(four.perSecond, one.perSecond);
    return table(
      ["Workers", "Calls a second", "Against one", "Target"],
      [
        ["1", withSpread(one.perSecond)],
        ["4", withSpread(four.perSecond), ...judged(ratio, "×", { atLeast: 3.5 })],
      ],
    );
  } finally {
    for (const fleet of fleets) fleet.stop();
  }
}
