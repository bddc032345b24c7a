import { type Contender, compare, compareUnder, type Result } from "../harness/compare.ts";
import { against, digits, type Target, table, withSpread } from "../harness/table.ts";
import { CHUNKS, type PeerName } from "./peer.ts";
import { contender, echoes, streams } from "./work.ts";

export interface Entry<Name extends string> extends PeerName {
  /** The entry of Shale's that this one is compared with, and the target for that. */
  versus?: [shale: Name, target?: Target][];
  /** For a variant that changes only how calls in flight together travel. */
  busyOnly?: boolean;
}

const CALLS = {
  // V8 takes about this many calls to optimise a whole path, however long they last.
  busy: { inFlight: 64, timed: true, warmUpCount: 20_000, roundMs: 200, rounds: 17 },
  single: { timed: true, warmUpMs: 400, rounds: 7 },
};
const STREAMS = { warmUpMs: 1000, warmUpCount: 20, rounds: 5 };

/** Measures one family of transports: with 64 calls in flight, with one, and streaming. */
export async function contest<Name extends string>(
  entries: Record<Name, Entry<NoInfer<Name>>>,
): Promise<string[]> {
  const all = Object.keys(entries) as Name[];
  const some = all.filter((name) => !entries[name].busyOnly);
  const doing = (work: typeof echoes | typeof streams, names: Name[]) => {
    const pairs = names.map((name) => [name, contender(work, entries[name])]);
    return Object.fromEntries(pairs) as Record<Name, Contender<unknown>>;
  };
  const { busy, single } = await compareUnder(doing(echoes, all), CALLS);
  const streamed = await compare(doing(streams, some), STREAMS);

  const figures = ({ cpuMicros, p50Micros, p99Micros }: Result) => [
    withSpread(cpuMicros),
    `${digits(p50Micros.median)} / ${digits(p99Micros.median)}`,
  ];
  const busyRows = all.flatMap((name) => {
    const own = [name, ...figures(busy[name]), digits(busy[name].perSecond.median)];
    const ratios = (entries[name].versus ?? []).map(([shale, target]) => {
      const [ratio, verdict] = against(busy[shale].cpuMicros, busy[name].cpuMicros, target);
      return [`${shale}: ${ratio}`, verdict];
    });
    const [first = [], ...others] = ratios;
    return [[...own, ...first], ...others.map((cells) => [...own.map(() => ""), ...cells])];
  });
  const otherRows = some.map((name) => [
    name,
    ...figures(single[name]),
    digits(streamed[name].perSecond.median * CHUNKS),
    withSpread(streamed[name].cpuMicros, 1 / CHUNKS),
  ]);

  const heads = ["CPU a call, µs", "Latency p50 / p99, µs"];
  return [
    table(["64 in flight", ...heads, "Calls a second", "CPU against it", "Target"], busyRows),
    table(["1 in flight", ...heads, "Chunks a second", "CPU a chunk, µs"], otherRows),
  ];
}
