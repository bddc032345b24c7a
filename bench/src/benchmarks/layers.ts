import { defineAgent, type Message, message, reply } from "@shalejs/core";
import Opossum from "opossum";
import { compare, type Result } from "../harness/compare.ts";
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

/** What a call costs with nothing around it. Every other figure includes this. */
export function unprotected(setup: Setup) {
  return aroundNoOp(setup, (noOp) => (input) => noOp(input, {}));
}

/**
 * The least that separate layers can cost: one reading of the clock for a deadline, one promise that
 * a cancellation could reject, and one `then` for each layer. It protects nothing.
 */
export function promisesAlone(setup: Setup) {
  const pass = (output: Message) => output;
  return aroundNoOp(setup, (noOp) => (input) => {
    performance.now();
    const raced = new Promise<Message>((resolve, reject) => noOp(input, {}).then(resolve, reject));
    return raced.then(pass).then(pass).then(pass);
  });
}

const PLAN = { warmUpMs: 1000, roundMs: 60, rounds: 31 };

type Peers = Record<string, { prepare: typeof shale; target?: Target }>;

const CASES: { work: string; setup: Setup; peers: Peers }[] = [
  {
    work: "A no-op",
    setup: {},
    peers: {
      cockatiel: { prepare: cockatiel, target: { atLeast: 20 } },
      opossum: { prepare: opossum, target: { atLeast: 1.5 } },
      "Promises alone": { prepare: promisesAlone },
      "No layers": { prepare: unprotected },
    },
  },
  {
    work: "It reads its signal",
    setup: { readsSignal: true },
    peers: {
      cockatiel: { prepare: cockatiel, target: { atLeast: 1.5 } },
      opossum: { prepare: opossum },
    },
  },
  {
    work: "A new message and reply each call",
    setup: { makesMessages: true },
    peers: { cockatiel: { prepare: cockatiel }, opossum: { prepare: opossum } },
  },
];

export async function run(): Promise<string[]> {
  const rows: string[][] = [];
  for (const { work, setup, peers } of CASES) {
    const shared = { module: import.meta.url, setup };
    const contenders = Object.entries(peers).map(([name, { prepare }]) => [
      name,
      { ...shared, prepare },
    ]);
    const { Shale, ...others } = await compare<string>(
      { Shale: { ...shared, prepare: shale }, ...Object.fromEntries(contenders) },
      PLAN,
    );
    const own = (Shale as Result).cpuMicros;
    rows.push([work, "Shale", withSpread(own, 1000)]);
    for (const [name, { cpuMicros }] of Object.entries(others)) {
      const ratio = against(own, cpuMicros, peers[name]?.target);
      rows.push(["", name, withSpread(cpuMicros, 1000), ...ratio]);
    }
  }
  return [table(["Work", "Contender", "CPU a call, ns", "Shale uses", "Target"], rows)];
}
