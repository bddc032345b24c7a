import { after, now } from "@shalejs/core/toolkit";

/** However long it takes, a chore then rests this many times as long. */
const REST = 4;

/** Background work in steps, which never runs twice at once and stops between two steps. */
export class Chore {
  readonly #steps: () => AsyncIterable<unknown>;
  readonly #report: (error: unknown) => void;
  readonly #pauseMs: number;
  #restMs = 0;
  #stopTimer: (() => void) | undefined;
  #running: Promise<void> | undefined;
  #isWanted = false;
  #isClosed = false;

  constructor(
    steps: () => AsyncIterable<unknown>,
    pauseMs: number,
    report: (error: unknown) => void,
  ) {
    this.#steps = steps;
    this.#pauseMs = pauseMs;
    this.#report = report;
  }

  /** Has it run after its pause. The first time, it does not wait. */
  request(): void {
    this.#isWanted = true;
    if (this.#running || this.#isClosed) return;
    this.#stopTimer ??= after(this.#restMs, () => {
      this.#stopTimer = undefined;
      this.#isWanted = false;
      this.#running = this.#run().then(() => {
        this.#running = undefined;
        if (this.#isWanted) this.request();
      });
    });
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#stopTimer?.();
    await this.#running;
  }

  async #run(): Promise<void> {
    const startedAt = now();
    try {
      for await (const _step of this.#steps()) if (this.#isClosed) break;
    } catch (error) {
      this.#report(error);
    }
    this.#restMs = Math.max(this.#pauseMs, Math.min(REST * (now() - startedAt), 60_000));
  }
}
