import { getEventListeners } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import { defineAgent, type Message, message, reply } from "@shalejs/core";
import { compare } from "../harness/compare.ts";
import { drive, type Operation } from "../harness/drive.ts";
import { isolated } from "../harness/isolate.ts";
import { liveHeapBytes, MB } from "../harness/memory.ts";
import { ratioOf } from "../harness/statistics.ts";
import { digits, judged, table, withSpread } from "../harness/table.ts";
import { cockatielLayers, shaleLayers } from "../layers.ts";

export const summary = "cost and heap with 100,000 calls in flight, and a million on one signal";

const MILLION = 1_000_000;
const FLAT = { below: 1 };

/** Calls a function that answers, on the next turn of the event loop, all the calls it holds. */
function held(protect: (hold: () => Promise<Message>) => () => Promise<Message>) {
  const answer = reply("pong");
  let turn: Promise<unknown> | undefined;
  let runs = 0;
  const run = protect(async () => {
    runs++;
    turn ??= nextTurn().then(() => {
      turn = undefined;
    });
    await turn;
    return answer;
  });
  return { run, check: (output) => output === answer, runs: () => runs } satisfies Operation;
}

export function shale(signal?: AbortSignal) {
  return held((hold) => {
    const agent = shaleLayers(defineAgent("holder", hold));
    const [question, options] = [message("ping"), signal && { signal }];
    return () => agent.process(question, options);
  });
}

export function cockatiel() {
  return held((hold) => {
    const policy = cockatielLayers();
    return () => policy.execute(hold);
  });
}

/** Ten waves of calls on one signal. Gives what the heap kept, and how the cost of a call grew. */
export async function waves(inFlight: number) {
  const { signal } = new AbortController();
  const operation = shale(signal);
  const wave = async (load = { count: MILLION / 10, inFlight }) =>
    (await drive({ ...load, timed: false }, operation)).cpuMicros;

  // A warm-up with few in flight leaves compiled code in the heap, and no table that grew to fit.
  await wave({ count: MILLION / 10, inFlight: 100 });
  const before = await liveHeapBytes();
  const costs: number[] = [];
  while (costs.length < 10) costs.push(await wave());
  const keptBytes = (await liveHeapBytes()) - before;

  const sum = (values: number[]) => values.reduce((total, value) => total + value);
  const growth = sum(costs.slice(-3)) / sum(costs.slice(0, 3));
  return { keptBytes, growth, listeners: getEventListeners(signal, "abort").length };
}

export async function run(): Promise<string[]> {
  const module = import.meta.url;
  const { few, many, peer } = await compare(
    {
      few: { module, prepare: shale, inFlight: 10_000 },
      many: { module, prepare: shale, inFlight: 100_000 },
      peer: { module, prepare: cockatiel, inFlight: 10_000 },
    },
    { warmUpMs: 2000, roundMs: 700, rounds: 5 },
  );
  const ratio = ratioOf(many.cpuMicros, few.cpuMicros);
  const peerRatio = ratioOf(peer.cpuMicros, few.cpuMicros);
  const costRows = [
    ["Shale, 10,000", withSpread(few.cpuMicros, 1000)],
    ["Shale, 100,000", withSpread(many.cpuMicros, 1000), ...judged(ratio, "×", { atMost: 2 })],
    ["cockatiel, 10,000", withSpread(peer.cpuMicros, 1000), ...judged(peerRatio, "×")],
  ];

  const signalRows: string[][] = [];
  for (const inFlight of [1, 100_000]) {
    const { keptBytes, growth, listeners } = await isolated(import.meta.url, waves, inFlight);
    signalRows.push([
      digits(inFlight),
      ...judged(growth, "×", { atMost: 2 }),
      ...judged(keptBytes / MB, " MB", FLAT),
      String(listeners),
    ]);
  }
  const growth = "CPU a call, last 300,000 over first";
  return [
    table(["In flight", "CPU a call, ns", "Against the first row", "Target"], costRows),
    table(
      ["In flight on one signal", growth, "Target", "Heap kept", "Target", "Listeners left"],
      signalRows,
    ),
  ];
}
