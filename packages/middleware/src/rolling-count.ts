import { now } from "@shalejs/core/toolkit";

const SLICES = 10;

/** Counts what happened in about the last `windowMs`, in constant memory and without a timer. */
export class RollingCount {
  readonly #sliceMs: number;
  readonly #counts = new Array<number>(SLICES).fill(0);
  #slice = 0;
  #total = 0;

  constructor(windowMs: number) {
    this.#sliceMs = windowMs / SLICES;
  }

  get total(): number {
    this.#advance();
    return this.#total;
  }

  add(amount: number): void {
    this.#advance();
    const index = this.#slice % SLICES;
    this.#counts[index] = (this.#counts[index] ?? 0) + amount;
    this.#total += amount;
  }

  #advance(): void {
    const slice = Math.floor(now() / this.#sliceMs);
    // The clock runs backwards only when a test swaps it. Nothing counted before then is recent.
    const expired = slice < this.#slice ? SLICES : Math.min(slice - this.#slice, SLICES);
    for (let step = 1; step <= expired; step++) {
      const index = (this.#slice + step) % SLICES;
      this.#total -= this.#counts[index] ?? 0;
      this.#counts[index] = 0;
    }
    this.#slice = slice;
  }
}
