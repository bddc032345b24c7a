import { defineAgent, type Message, message, reply } from "@shalejs/core";
import Opossum from "opossum";
import { compare } from "../harness/compare.ts";
import type { Operation } from "../harness/drive.ts";
import { against, type Target, table, withSpread } from "../harness/table.ts";
import { cockatielLayers, RECOVERY_MS, shaleLayers, TIMEOUT_MS } from "../layers.ts";

export const summary = "timeout, breaker and retry around a no-op, against cockatiel and opossum";

interface Setup {
  readsSignal?: boolean;
  makesMessages?: boolean;
}

type NoOp = (input: Message, context: { signal?: AbortSignal }) => Promise<Message>;

/** Gives every contender the same function to protect, and counts its runs. */
function aroundNoOp(setup: Setup, protect: (noOp: NoOp) => (input: Message) => Promise<Message>) {
  const { readsSignal, makesMessages } = setup;
  const [question, answer] = [message("ping"), reply("pong")];
  let runs = 0;
  const call = protect(async (_input, context) => {
    if (!readsSignal || context.signal?.aborted === false) runs++;
    return makesMessages ? reply("pong") : answer;
  });
  return {
    run: () => call(makesMessages ? message("ping") : question),
    check: (output) => output.content === "pong",
    runs: () => runs,
  } satisfies Operation<Message>;
}

export function shale(setup: Setup) {
  return aroundNoOp(setup, (noOp) => {
    const agent = shaleLayers(defineAgent("no-op", noOp));
    return (input) => agent.process(input);
  });
}

export function cockatiel(setup: Setup) {
  return aroundNoOp(setup, (noOp) => {
    const policy = cockatielLayers();
    return (input) => policy.execute((context) => noOp(input, context));
  });
}

export function opossum(setup: Setup) {
  return aroundNoOp(setup, (noOp) => {
    // It makes no signal for a call. One serves them all, and a timeout aborts them all.
    const abortController = setup.readsSignal ? new AbortController() : undefined;
    const context = { signal: abortController?.signal };
    const options = { timeout: TIMEOUT_MS, resetTimeout: RECOVERY_MS, abortController };
    const breaker = new Opossum((input: Message) => noOp(input, context), options);
    return (input) => breaker.fire(input);
  });
}

const CASES: { work: string; setup: Setup; cockatiel?: Target; opossum?: Target }[] = [
  { work: "A no-op", setup: {}, cockatiel: { atLeast: 20 }, opossum: { atLeast: 1.5 } },
  { work: "It reads its signal", setup: { readsSignal: true }, cockatiel: { atLeast: 1.5 } },
  { work: "A new message and reply each call", setup: { makesMessages: true } },
];

export async function run(): Promise<string[]> {
  const rows: string[][] = [];
  for (const { work, setup, ...targets } of CASES) {
    const shared = { module: import.meta.url, setup };
    const results = await compare({
      shale: { ...shared, prepare: shale },
      cockatiel: { ...shared, prepare: cockatiel },
      opossum: { ...shared, prepare: opossum },
    });
    const own = results.shale.cpuMicros;
    rows.push([work, "Shale", withSpread(own, 1000)]);
    for (const peer of ["cockatiel", "opossum"] as const) {
      const theirs = results[peer].cpuMicros;
      rows.push(["", peer, withSpread(theirs, 1000), ...against(own, theirs, targets[peer])]);
    }
  }
  return [table(["Work", "Contender", "CPU a call, ns", "Shale uses", "Target"], rows)];
}
