import { DRIVE, drive, type Load, prepare } from "../harness/drive.ts";
import { Isolate } from "../harness/isolate.ts";
import { type Figure, figureOf } from "../harness/statistics.ts";
import { CONTENDERS, type Setup, shaleCaller, shaleWorker } from "./contenders.ts";

const CONCURRENCY = 16;
const WAIT_MS = 50;
/** The calls for each place on a worker, in one turn. */
const WAVES = 25;
const WARM_UP_TURNS = 4;

/** Workers on a queue of their own, and a caller that keeps twice as many calls going as they hold. */
export class Fleet {
  readonly #setup: Setup;
  readonly #load: Load;
  readonly #caller = new Isolate();
  readonly #workers: Isolate[];
  readonly #rates: number[] = [];

  constructor(redisUrl: string, size: number) {
    const places = size * CONCURRENCY;
    this.#setup = { redisUrl, queue: `of-${size}`, concurrency: CONCURRENCY, waitMs: WAIT_MS };
    this.#load = { count: WAVES * places, inFlight: 2 * places, timed: false };
    this.#workers = Array.from({ length: size }, () => new Isolate());
  }

  get perSecond(): Figure {
    return figureOf(this.#rates);
  }

  async start(): Promise<void> {
    const setup = this.#setup;
    const [url] = await Promise.all(
      this.#workers.map((worker) => worker.call(CONTENDERS, shaleWorker, setup)),
    );
    await this.#caller.call(DRIVE, prepare, CONTENDERS, shaleCaller.name, [setup, url]);
    const count = WARM_UP_TURNS * this.#load.count;
    await this.#caller.call(DRIVE, drive, { ...this.#load, count });
  }

  async takeTurn(): Promise<void> {
    this.#rates.push((await this.#caller.call(DRIVE, drive, this.#load)).perSecond);
  }

  stop(): void {
    for (const each of [this.#caller, ...this.#workers]) each.stop();
  }
}
