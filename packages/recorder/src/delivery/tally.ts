import { after } from "@shalejs/core/toolkit";

/** What became of the records. A span is one record, or two if it ends after its start was queued. */
export interface RecorderCounts {
  readonly delivered: number;
  /** Lost, for want of room or because the server refused them. */
  readonly dropped: number;
  /** In the buffer, in the queue, or on their way. */
  readonly pending: number;
  /** Those of the pending that have not reached the queue, and so would not outlive a crash. */
  readonly buffered: number;
}

/** How far the records have come. */
export class Tally {
  /** Let into the buffer. */
  accepted = 0;
  /** Moved from there to the queue. */
  saved = 0;
  /** In the queue, with those of an earlier process. Unknown until the queue has answered. */
  queued: number | undefined;
  /** How often a flush has asked for `queued` to be read anew, and how often that was done. */
  recountsAsked = 0;
  recounts = 0;
  /** Dealt with, and not yet taken out of the queue. */
  settled = 0;
  /** Taken out of the queue. */
  removed = 0;
  delivered = 0;
  dropped = 0;
  /** How often delivery has met what waiting will not mend, such as a wrong token. */
  deadEnds = 0;
  readonly #waiters = new Set<() => void>();

  counts(): RecorderCounts {
    const inQueue = Math.max(0, (this.queued ?? 0) - this.settled);
    const { delivered, dropped } = this;
    const buffered = this.accepted - this.saved;
    return { delivered, dropped, pending: buffered + inQueue, buffered };
  }

  changed(): void {
    for (const check of this.#waiters) check();
  }

  /** Resolves when `reached` holds after a change, or when the time is up. */
  until(reached: () => boolean, timeoutMs: number): Promise<void> {
    if (reached()) return Promise.resolve();
    return new Promise((resolve) => {
      const end = () => {
        stopTimer();
        this.#waiters.delete(check);
        resolve();
      };
      const check = () => void (reached() && end());
      const stopTimer = after(timeoutMs, end);
      this.#waiters.add(check);
    });
  }
}
