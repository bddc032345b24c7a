/** Each bin is 5% wider than the one before. The last holds all that takes over two hours. */
const BIN_WIDTH = 0.05;
const BINS = 320;
const MIN_SAMPLES = 20;
const HALF_LIFE_SAMPLES = 128;
const SAMPLES_PER_ESTIMATE = 16;

/**
 * Estimates percentiles of recent latency, in constant memory.
 *
 * The calls that get cancelled are mostly the slow ones. To drop them, or to take their time so far
 * as their latency, would pull the estimate down. So each counts as "at least this long", by the
 * Kaplan-Meier method.
 */
export class Latencies {
  readonly #finished = new Float32Array(BINS);
  readonly #seen = new Float32Array(BINS);
  readonly #estimates = new Map<number, number>();
  #samples = 0;

  /** Records a call that took `ms`, or that was cut short after `ms` without finishing. */
  add(ms: number, finished: boolean): void {
    const bin = Math.min(Math.floor(Math.log1p(Math.max(0, ms)) / BIN_WIDTH), BINS - 1);
    this.#seen[bin] = (this.#seen[bin] ?? 0) + 1;
    if (finished) this.#finished[bin] = (this.#finished[bin] ?? 0) + 1;
    if (++this.#samples % SAMPLES_PER_ESTIMATE === 0) this.#estimates.clear();
    if (this.#samples % HALF_LIFE_SAMPLES === 0) this.#age();
  }

  /**
   * A time just above that in which `percent` of calls finish, once enough have been seen. If too
   * few were let finish to tell, it is the longest that any has run.
   */
  percentileMs(percent: number): number | undefined {
    if (this.#samples < MIN_SAMPLES) return undefined;
    let estimate = this.#estimates.get(percent);
    if (estimate === undefined) {
      estimate = Math.expm1((this.#binOf(percent) + 1) * BIN_WIDTH);
      this.#estimates.set(percent, estimate);
    }
    return estimate;
  }

  #binOf(percent: number): number {
    let running = 0;
    for (let bin = 0; bin < BINS; bin++) running += this.#seen[bin] ?? 0;
    let percentLeft = 100;
    for (let bin = 0; bin < BINS; bin++) {
      percentLeft *= 1 - (this.#finished[bin] ?? 0) / running;
      running -= this.#seen[bin] ?? 0;
      // Less than half a call is only the faded trace of old ones.
      if (percentLeft <= 100 - percent || running < 0.5) return bin;
    }
    return BINS - 1;
  }

  #age(): void {
    for (let bin = 0; bin < BINS; bin++) {
      this.#seen[bin] = (this.#seen[bin] ?? 0) / 2;
      this.#finished[bin] = (this.#finished[bin] ?? 0) / 2;
    }
  }
}
