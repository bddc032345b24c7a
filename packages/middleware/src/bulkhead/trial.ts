/** What was seen while one limit was in force. */
export class Trial {
  readonly limit: number;
  /** Whether any call found every slot taken. If none did, the limit was not what was tried. */
  reached = false;
  /** How many calls must still end before latency reflects this limit and not the last. */
  #settling: number;
  #count = 0;
  #answered = 0;
  #sum = 0;
  #sumOfSquares = 0;

  constructor(limit: number, settling: number) {
    this.limit = limit;
    this.#settling = settling;
  }

  get count(): number {
    return this.#count;
  }

  /**
   * The logarithm of the time spent for each answer. Latencies are averaged as logarithms, so that
   * a few very long calls do not decide the trial.
   */
  get cost(): number {
    return this.#sum / this.#count - Math.log(this.#answeredShare);
  }

  /** The variance of `cost`, times `count`. */
  get variance(): number {
    const mean = this.#sum / this.#count;
    const ofLatency = Math.max(0, this.#sumOfSquares / this.#count - mean * mean);
    return ofLatency + 1 / this.#answeredShare - 1;
  }

  get #answeredShare(): number {
    return Math.max(this.#answered, 0.5) / this.#count;
  }

  add(ms: number, answered: boolean): void {
    if (this.#settling-- > 0) return;
    const logMs = Math.log1p(ms);
    this.#count++;
    this.#sum += logMs;
    this.#sumOfSquares += logMs * logMs;
    if (answered) this.#answered++;
  }
}
