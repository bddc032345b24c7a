import { RollingCount } from "./rolling-count.ts";

/** Calls are dated in groups, since reading the clock for each would show in a healthy call's cost. */
const CALLS_PER_READING = 16;

export interface LoadBudgetLimits {
  /** Extra calls allowed for each recent call. */
  ratio: number;
  /** Extra calls allowed in a window whatever the traffic. */
  floor: number;
  windowMs: number;
}

/** Caps extra calls, such as retries, at a share of recent calls plus a floor. */
export class LoadBudget {
  readonly #limits: LoadBudgetLimits;
  readonly #calls: RollingCount;
  readonly #spent: RollingCount;
  #undated = 0;

  constructor(limits: LoadBudgetLimits) {
    this.#limits = limits;
    this.#calls = new RollingCount(limits.windowMs);
    this.#spent = new RollingCount(limits.windowMs);
  }

  /** How many extra calls it would allow now. */
  get available(): number {
    this.#date();
    const { ratio, floor } = this.#limits;
    return Math.max(0, Math.floor(floor + ratio * this.#calls.total - this.#spent.total));
  }

  countCall(): void {
    if (++this.#undated >= CALLS_PER_READING) this.#date();
  }

  trySpend(): boolean {
    if (this.available === 0) return false;
    this.#spent.add(1);
    return true;
  }

  #date(): void {
    this.#calls.add(this.#undated);
    this.#undated = 0;
  }
}
