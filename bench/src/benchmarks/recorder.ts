import { Isolate } from "../harness/isolate.ts";
import { liveHeapBytes, MB, MEMORY } from "../harness/memory.ts";
import { figureOf } from "../harness/statistics.ts";
import { against, digits, table, withSpread } from "../harness/table.ts";
import {
  CONTENDERS,
  checkArrived,
  flood,
  startOpenTelemetry,
  startShale,
  takeTurn,
} from "../recording/contenders.ts";
import { goDown, open, SINK, slowDown } from "../recording/sink.ts";

export const summary = "what a recorded span costs the calling code, against an OpenTelemetry span";

const ROUNDS = 15;
const BURSTS = 5;
const FLOOD = 200_000;

type Sample = Awaited<ReturnType<typeof takeTurn>>;

export async function run(): Promise<string[]> {
  const [sink, shale, peer] = [new Isolate(), new Isolate(), new Isolate()];
  const both = <T>(work: (contender: Isolate) => Promise<T>) =>
    Promise.all([shale, peer].map(work));
  const heaps = () => both((contender) => contender.call(MEMORY, liveHeapBytes));
  const costs: string[][] = [];

  async function measure(state: string): Promise<void> {
    const samples = new Map<Isolate, Sample[]>([shale, peer].map((contender) => [contender, []]));
    for (let round = 0; round < ROUNDS; round++) {
      for (const contender of round % 2 ? [peer, shale] : [shale, peer]) {
        samples.get(contender)?.push(await contender.call(CONTENDERS, takeTurn, BURSTS));
      }
    }
    const figure = (contender: Isolate, key: keyof Sample) =>
      figureOf((samples.get(contender) ?? []).map((sample) => sample[key]));
    const [own, other] = [figure(shale, "callerMicros"), figure(peer, "callerMicros")];
    const cpu = [shale, peer].map((contender) => digits(figure(contender, "cpuMicros").median));
    const ratio = against(own, other, { atMost: 2 });
    costs.push([state, withSpread(own), withSpread(other), ...ratio, cpu.join(" and ")]);
  }

  try {
    const url = await sink.call(SINK, open);
    await shale.call(CONTENDERS, startShale, url);
    await peer.call(CONTENDERS, startOpenTelemetry, url);
    for (let warmUp = 0; warmUp < 4; warmUp++) {
      await both((contender) => contender.call(CONTENDERS, flood, 15_000));
      await both((contender) => contender.call(CONTENDERS, checkArrived));
    }
    await measure("Up");
    await both((contender) => contender.call(CONTENDERS, checkArrived));
    const idle = await heaps();
    await sink.call(SINK, slowDown);
    await measure("Slow");
    await sink.call(SINK, goDown);
    await measure("Down");

    const growth: string[][] = [];
    for (const times of [1, 2]) {
      await both((contender) => contender.call(CONTENDERS, flood, FLOOD));
      const cells = (await heaps()).map((bytes, i) => digits((bytes - (idle[i] ?? 0)) / MB));
      growth.push([digits(times * FLOOD), ...cells]);
    }
    await measure("Down, and no room left");
    const heads = ["Server", "Shale, µs a span", "OpenTelemetry", "Shale uses", "Target"];
    return [
      table([...heads, "CPU with delivery, µs"], costs),
      table(["More spans in the outage", "Shale's heap growth, MB", "OpenTelemetry's"], growth),
    ];
  } finally {
    for (const isolate of [sink, shale, peer]) isolate.stop();
  }
}
