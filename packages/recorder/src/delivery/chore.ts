import { AsyncResource } from "node:async_hooks";

/** Background work that runs when asked, never twice at once, and may ask for a rest. */
export class Chore {
  readonly #work: () => Promise<number | undefined>;
  #running: Promise<void> | undefined;
  #wanted = false;
  #hurried = false;
  #rest: NodeJS.Timeout | undefined;
  #stopped = false;

  /** `work` never rejects. It gives the milliseconds to rest before it runs again, if it must. */
  constructor(work: () => Promise<number | undefined>) {
    // Or it would run in the trace and the session of whichever caller set it off.
    this.#work = AsyncResource.bind(work);
  }

  /** Runs it now, or after the present run or rest. */
  ask(): void {
    this.#wanted = true;
    if (!this.#stopped && !this.#rest) this.#running ??= this.#run();
  }

  /** The same, and cuts a rest short. */
  hurry(): void {
    clearTimeout(this.#rest);
    this.#rest = undefined;
    this.#hurried = true;
    this.ask();
  }

  /** Starts no more runs, and waits for the present one. */
  async stop(): Promise<void> {
    this.#stopped = true;
    clearTimeout(this.#rest);
    await this.#running;
  }

  async #run(): Promise<void> {
    // Not on the stack of whoever asked.
    await undefined;
    let restMs: number | undefined;
    while (this.#wanted && restMs === undefined && !this.#stopped) {
      this.#wanted = this.#hurried = false;
      restMs = await this.#work();
      if (this.#hurried) restMs = undefined;
    }
    this.#running = undefined;
    // A rest does not keep the process alive, so that an outage cannot.
    if (restMs !== undefined && !this.#stopped) {
      this.#rest = setTimeout(() => this.hurry(), restMs).unref();
    }
  }
}
