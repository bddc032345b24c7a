/**
 * Counts the tokens that were refunded or charged while a shared backend's answer was on its way,
 * and which that answer therefore leaves out.
 */
export class Crossings {
  /** Only the keys that have an answer on its way. */
  readonly #byKey = new Map<string, { awaited: number; adjusted: number }>();

  /** Starts to count for one answer. The function that it returns stops, and gives the count. */
  open(key: string): () => number {
    const tally = this.#byKey.get(key) ?? { awaited: 0, adjusted: 0 };
    this.#byKey.set(key, tally);
    tally.awaited++;
    const before = tally.adjusted;
    return () => {
      if (--tally.awaited === 0) this.#byKey.delete(key);
      return tally.adjusted - before;
    };
  }

  note(key: string, tokens: number): void {
    const tally = this.#byKey.get(key);
    if (tally) tally.adjusted += tokens;
  }
}
