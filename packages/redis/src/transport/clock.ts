import { now } from "@shalejs/core/toolkit";

/** Asks Redis for its time, in milliseconds. */
type AskTime = () => Promise<number>;

const SAMPLES = 3;
const STALE_MS = 60_000;

/** Redis's clock, as seen from here. Callers and workers read it, so theirs need not agree. */
export class RedisClock {
  readonly #ask: AskTime;
  #offset = 0;
  #setAt = 0;

  constructor(ask: AskTime) {
    this.#ask = ask;
  }

  /** What Redis's clock showed at a reading of this process's `now()`. */
  at(local: number): number {
    if (local - this.#setAt > STALE_MS) this.set().catch(() => {});
    return local + this.#offset;
  }

  /** Goes by the quickest of a few answers, which is off by at most half its round trip. */
  async set(): Promise<void> {
    this.#setAt = now();
    let best = { tripMs: Infinity, offset: this.#offset };
    for (let sample = 0; sample < SAMPLES; sample++) {
      const sent = now();
      const time = await this.#ask();
      const tripMs = now() - sent;
      if (tripMs < best.tripMs) best = { tripMs, offset: time - sent - tripMs / 2 };
    }
    this.#offset = best.offset;
  }
}
