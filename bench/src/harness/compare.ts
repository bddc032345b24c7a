import { cpuMicros, DRIVE, drive, type Load, type Operation, prepare } from "./drive.ts";
import { Isolate } from "./isolate.ts";
import { type Figure, figureOf } from "./statistics.ts";

/** One way to do the work. Its functions run in other processes, so `module` must export them. */
export interface Contender<Setup = never> {
  module: string;
  /** Starts a server in a second process, and gives its URL. */
  serve?(setup: Setup): Promise<string>;
  prepare(setup: Setup, url: string): Operation | Promise<Operation>;
  /** Plain data for both functions. */
  setup?: Setup;
  /** Default: the plan's. */
  inFlight?: number;
}

export interface Plan {
  /** Operations at once. Default: 1. */
  inFlight?: number;
  /** Whether to measure the latency of each operation. Default: false. */
  timed?: boolean;
  /** The CPU time that each contender spends before anything counts. Default: 1,500. */
  warmUpMs?: number;
  /** The operations that it does before anything counts, if those take longer. Default: 0. */
  warmUpCount?: number;
  /** The CPU time of each contender's turn in a round. Default: 150. */
  roundMs?: number;
  /** Default: 11. */
  rounds?: number;
}

type Sample = Awaited<ReturnType<typeof drive>>;

/** `cpuMicros` is for one operation, in both processes where there are two. */
export type Result = Record<keyof Sample, Figure>;

/** Warms each contender up, and then lets them take turns, so that all meet the same noise. */
export async function compare<Name extends string>(
  contenders: Record<Name, Contender<unknown>>,
  plan: Plan = {},
): Promise<Record<Name, Result>> {
  return (await compareUnder(contenders, { plan })).plan;
}

/** Compares under each plan in turn. The processes stay, so a later plan starts warm. */
export async function compareUnder<Name extends string, PlanName extends string>(
  contenders: Record<Name, Contender<unknown>>,
  plans: Record<PlanName, Plan>,
): Promise<Record<PlanName, Record<Name, Result>>> {
  const runners = Object.entries<Contender<unknown>>(contenders).map(
    ([name, contender]) => [name, new Runner(contender)] as const,
  );
  try {
    await Promise.all(runners.map(([, runner]) => runner.start()));
    const results = [];
    for (const [planName, plan] of Object.entries<Plan>(plans)) {
      for (const [, runner] of runners) await runner.warmUp(plan);
      for (let round = 0; round < (plan.rounds ?? 11); round++) {
        for (const [, runner] of round % 2 ? runners.toReversed() : runners)
          await runner.takeTurn();
      }
      const byName = runners.map(([name, runner]) => [name, runner.result()]);
      results.push([planName, Object.fromEntries(byName)]);
    }
    return Object.fromEntries(results);
  } finally {
    for (const [, runner] of runners) runner.stop();
  }
}

class Runner {
  readonly #contender: Contender<unknown>;
  readonly #client = new Isolate();
  readonly #server: Isolate | undefined;
  /** What one turn does. */
  #load: Load = { count: 1, inFlight: 1, timed: false };
  #samples: Sample[] = [];

  constructor(contender: Contender<unknown>) {
    this.#contender = contender;
    this.#server = contender.serve && new Isolate();
  }

  async start(): Promise<void> {
    const { module, serve, setup } = this.#contender;
    const url = serve && (await this.#server?.call(module, serve, setup));
    await this.#client.call(DRIVE, prepare, module, this.#contender.prepare.name, [setup, url]);
  }

  /** Runs without counting, and finds how many operations fill a turn. */
  async warmUp(plan: Plan): Promise<void> {
    const { timed = false, warmUpMs = 1500, warmUpCount = 0, roundMs = 150 } = plan;
    const inFlight = this.#contender.inFlight ?? plan.inFlight ?? 1;
    const load = { count: inFlight, inFlight, timed };
    this.#load = load;
    this.#samples = [];
    for (let spentMs = 0, done = 0; spentMs < warmUpMs || done < warmUpCount; ) {
      const eachMs = (await this.#measure()).cpuMicros / 1000;
      spentMs += eachMs * load.count;
      done += load.count;
      load.count = Math.max(inFlight, Math.min(Math.ceil(roundMs / eachMs), load.count * 8));
    }
  }

  async takeTurn(): Promise<void> {
    this.#samples.push(await this.#measure());
  }

  result(): Result {
    const of = (key: keyof Sample) => figureOf(this.#samples.map((sample) => sample[key]));
    return {
      cpuMicros: of("cpuMicros"),
      perSecond: of("perSecond"),
      p50Micros: of("p50Micros"),
      p99Micros: of("p99Micros"),
    };
  }

  stop(): void {
    this.#client.stop();
    this.#server?.stop();
  }

  async #measure(): Promise<Sample> {
    const serverMicros = async () => (await this.#server?.call(DRIVE, cpuMicros)) ?? 0;
    const before = await serverMicros();
    const sample = await this.#client.call(DRIVE, drive, this.#load);
    sample.cpuMicros += ((await serverMicros()) - before) / this.#load.count;
    return sample;
  }
}
