import { after, now } from "@shalejs/core/toolkit";
import { Fifo, type Place } from "../fifo.ts";

/** Differences below this are the error of float sums. */
const TOLERANCE_MS = 0.001;

/** A call that has reserved tokens which are not yet earned. */
export interface Waiter {
  /** How long the bucket takes to earn this call's own tokens. */
  readonly earnMs: number;
  /** The end of the longest wait it may be given. */
  readonly latestAt: number;
  /** Ends the wait: with 0 for its turn, or else with how far off a turn past `latestAt` is. */
  wake(laterMs: number): void;
}

export interface Turn {
  readonly waiter: Waiter;
  /** The time from the turn before this one. */
  gapMs: number;
}

/**
 * The calls that wait on one bucket, in order, on one timer. Each turn is timed from the one before
 * it, so a refund or a cancel moves all the later turns without visiting them.
 */
export class WaitingLine {
  readonly #turns = new Fifo<Turn>();
  readonly #onEmpty: () => void;
  /** What the first turn's gap is counted from. */
  #startAt = now();
  #endAt = this.#startAt;
  #stopTimer: (() => void) | undefined;

  constructor(onEmpty: () => void) {
    this.#onEmpty = onEmpty;
  }

  /** Adds a waiter. Nothing happens to it before the next `advance`. */
  join(waiter: Waiter, waitMs: number): Place<Turn> {
    const gapMs = now() + waitMs - this.#endAt;
    this.#endAt += gapMs;
    return this.#turns.push({ waiter, gapMs });
  }

  /** Takes out a waiter whose tokens go back, so those behind it move up. */
  leave(place: Place<Turn>): void {
    const wasFirst = place === this.#turns.first;
    this.#remove(place);
    if (wasFirst) this.advance();
  }

  /** Puts every turn back by `ms`, or forward if that is negative. */
  delay(ms: number): void {
    this.#startAt += ms;
    this.#endAt += ms;
    this.advance();
  }

  /** Starts the calls whose turn has come, and sets the timer for the next. */
  advance(): void {
    this.#stopTimer?.();
    const at = now();
    for (let place = this.#turns.first; place; place = this.#turns.first) {
      const { waiter, gapMs } = place.item;
      const dueAt = this.#startAt + gapMs;
      if (dueAt <= at + TOLERANCE_MS) {
        this.#startAt = dueAt;
        this.#turns.remove(place);
        waiter.wake(0);
      } else if (dueAt > waiter.latestAt + TOLERANCE_MS) {
        this.#remove(place);
        waiter.wake(dueAt - at);
      } else {
        this.#stopTimer = after(dueAt - at, () => this.advance());
        return;
      }
    }
    this.#onEmpty();
  }

  #remove(place: Place<Turn>): void {
    const { waiter, gapMs } = place.item;
    // The rest of the gap is for tokens that others took, such as another process. That stays.
    if (place.next) place.next.item.gapMs += gapMs - waiter.earnMs;
    this.#endAt -= place.next ? waiter.earnMs : gapMs;
    this.#turns.remove(place);
  }
}
