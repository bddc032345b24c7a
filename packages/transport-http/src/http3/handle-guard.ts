import { setImmediate as turn } from "node:timers/promises";

/** Node hands over at most this many of a thread's messages in one turn. */
const BATCHES_PER_TURN = 1000;

/** Running totals, as the library's threads and this one have them. */
export interface Counts {
  /** Connections that the threads have opened, whether or not their events have come yet. */
  opened(): number;
  /** Batches of events that have come. */
  batches(): number;
}

/**
 * Keeps a reply from going to the wrong client. The library gives a closed connection's handle to
 * the next new one at once, while a busy event loop has yet to hear of either. So a command runs
 * only when every connection opened so far is known here, and with it every close before it.
 */
export class HandleGuard {
  readonly #counts: Counts;
  readonly #waiting = new Set<() => void>();
  #known = -1;

  constructor(counts: Counts) {
    this.#counts = counts;
  }

  /** Runs `command` now or soon, in order. It must check that its connection is still open. */
  run(command: () => void): void {
    if (this.#waiting.size > 0) this.#waiting.add(command);
    else if (this.#counts.opened() === this.#known) command();
    else {
      this.#waiting.add(command);
      this.#catchUp();
    }
  }

  async #catchUp(): Promise<void> {
    while (this.#waiting.size > 0) {
      const opened = this.#counts.opened();
      await this.#eventsSoFar();
      this.#known = opened;
      for (const command of this.#waiting) {
        if (this.#counts.opened() !== opened) break;
        command();
        this.#waiting.delete(command);
      }
    }
  }

  async #eventsSoFar(): Promise<void> {
    // Events come between one turn's end and the next, so the turn under way does not count.
    await turn();
    let before: number;
    do {
      before = this.#counts.batches();
      await turn();
    } while (this.#counts.batches() - before >= BATCHES_PER_TURN);
  }
}
