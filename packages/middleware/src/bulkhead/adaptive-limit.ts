import type { Ending } from "./ending.ts";
import type { AdaptiveOptions } from "./options.ts";
import { Trial } from "./trial.ts";

/**
 * With room to spare, 10% more calls at once take no longer: a slope of 0. Once the agent is full
 * they take 10% longer or worse: a slope of 1 or more. This is the line between the two.
 */
const FULL_SLOPE = 0.7;
/** Steps are logarithms of a ratio. The largest doubles or halves the limit. */
const MAX_STEP = Math.LN2;
/** The least step for steady latency, and for latency so spread that a small one would not show. */
const MIN_STEP = { steady: 0.08, spread: 0.15 };
/** A trial runs until the slope is known to about 1/3, within these numbers of calls. */
const CALLS = { perVariance: 20, min: 8, max: 600 };
/** It ends sooner if the slope is this many standard errors from the line. */
const CLEAR_ERRORS = 3;
/** The limit that seems best is kept for this many times the shortest trial. */
const DWELL = 4;
/** Strain builds up when over 2/3 of the calls are late, or over 1/3 are refused. */
const STRAIN = { answered: -1, late: 0.5, refused: 2, max: 8 };

type Bounds = Required<AdaptiveOptions> & { maxConcurrent: number };

interface Sample {
  ending: Ending;
  ms: number;
  /** The trial in which the call started. */
  trial: Trial;
  /** How many other calls are running. */
  others: number;
}

/**
 * Finds the concurrency at which an agent is just full, by trying one limit after another.
 *
 * Each trial is compared only with the one before it. So there is no long-lived baseline latency,
 * which would creep up under lasting overload, or go stale when the agent itself changes speed.
 */
export class AdaptiveLimit {
  readonly #bounds: Bounds;
  #trial: Trial;
  #previous: Trial | undefined;
  #direction: 1 | -1 = 1;
  #step = MAX_STEP;
  /** How many steps in a row have gone the same way. */
  #run = 0;
  #dwell = 1;
  #strain = 0;
  #typicalMs: number | undefined;

  constructor(bounds: Bounds) {
    this.#bounds = bounds;
    this.#trial = new Trial(bounds.initialConcurrent, 0);
  }

  get limit(): number {
    return this.#trial.limit;
  }

  get trial(): Trial {
    return this.#trial;
  }

  /** Notes that a call found every slot taken. */
  reached(): void {
    this.#trial.reached = true;
  }

  record({ ending, ms, trial, others }: Sample): void {
    const typicalMs = this.#typicalMs ?? ms;
    // A deadline shorter than the usual latency says nothing of the agent, only of its caller.
    if (ending === "unrelated" || (ending === "late" && ms < typicalMs)) return;
    if (ending === "answered") this.#typicalMs = typicalMs + (ms - typicalMs) / 16;

    if (trial === this.#trial || ending === "answered") {
      this.#strain = Math.max(0, this.#strain + STRAIN[ending]);
    }
    if (this.#strain >= STRAIN.max) {
      this.#backOff(ending, others);
      return;
    }
    // A refusal is quick, which must not pass for good latency.
    this.#trial.add(ending === "refused" ? typicalMs : ms, ending === "answered");
    if (this.#isConclusive()) this.#conclude(others);
  }

  #isConclusive(): boolean {
    const trial = this.#trial;
    const previous = this.#previous;
    const { count } = trial;
    if (count < this.#dwell * Math.max(trial.limit, CALLS.min)) return false;
    if (previous) {
      const error = Math.sqrt(trial.variance / count + previous.variance / previous.count);
      const span = Math.abs(Math.log(trial.limit / previous.limit));
      if (Math.abs(slope(previous, trial) - FULL_SLOPE) * span > CLEAR_ERRORS * error) return true;
    }
    const step = Math.max(this.#step, Math.log1p(1 / trial.limit));
    return count >= Math.min((CALLS.perVariance * trial.variance) / step ** 2, CALLS.max);
  }

  #conclude(others: number): void {
    const trial = this.#trial;
    const previous = this.#previous;
    this.#dwell = 1;
    if (!trial.reached) {
      this.#begin(trial.limit, 0, undefined);
      return;
    }
    if (previous) this.#steer(slope(previous, trial) < FULL_SLOPE ? 1 : -1, trial);
    // At a bound, the only way to learn anything is to step away from it.
    if (this.#stepFrom(trial.limit) === trial.limit) {
      this.#step = 0;
      this.#steer(this.#direction === 1 ? -1 : 1, trial);
      this.#dwell = 1;
    }
    let limit = this.#stepFrom(trial.limit);
    if (previous && limit < previous.limit && cutInVain(previous, trial)) {
      limit = previous.limit;
      this.#dwell = 1;
    }
    this.#begin(limit, Math.max(limit, others), limit === trial.limit ? undefined : trial);
  }

  #steer(direction: 1 | -1, { variance, limit }: Trial): void {
    const { steady, spread } = MIN_STEP;
    const least = steady + (spread - steady) * Math.min(1, 1.5 * Math.sqrt(variance));
    if (direction !== this.#direction) {
      if (this.#step <= Math.max(least * 1.2, 1 / limit)) this.#dwell = DWELL;
      this.#direction = direction;
      this.#run = 1;
      this.#step /= 2;
    } else if (++this.#run > 3) {
      // Circling the best limit takes two steps each way, and noise can add one. More is a trend.
      this.#step *= 2;
    }
    this.#step = Math.min(Math.max(this.#step, least), MAX_STEP);
  }

  #stepFrom(limit: number): number {
    const change = Math.round(limit * Math.abs(Math.expm1(this.#direction * this.#step)));
    return this.#bounded(limit + this.#direction * Math.max(1, change));
  }

  /** Cuts the limit without waiting for the trial, since most of the work is being lost. */
  #backOff(ending: Ending, others: number): void {
    const half = this.limit / 2;
    // The calls that still run when one is refused show how many the agent takes.
    const limit = ending === "refused" ? Math.max(half, Math.min(others, this.limit * 0.95)) : half;
    this.#direction = ending === "refused" ? 1 : -1;
    this.#step = ending === "refused" ? MIN_STEP.steady : MAX_STEP / 2;
    this.#run = 0;
    this.#dwell = 1;
    this.#strain = 0;
    this.#begin(this.#bounded(Math.floor(limit)), others, undefined);
  }

  #begin(limit: number, settling: number, previous: Trial | undefined): void {
    this.#previous = previous;
    this.#trial = new Trial(limit, settling);
  }

  #bounded(limit: number): number {
    return Math.min(Math.max(limit, this.#bounds.minConcurrent), this.#bounds.maxConcurrent);
  }
}

/** By how many percent the time for an answer rises, for each percent more calls at once. */
function slope(from: Trial, to: Trial): number {
  return (to.cost - from.cost) / Math.log(to.limit / from.limit);
}

/** Whether a lower limit made calls hardly faster, so that none between the two is worth a trial. */
function cutInVain(from: Trial, to: Trial): boolean {
  return to.limit < from.limit && slope(from, to) < FULL_SLOPE / 2;
}
