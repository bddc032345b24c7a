import { boundsOf, type Evidence, showsAbove, showsBelow } from "./confidence-sequence.ts";
import { type Arms, sessionsIn, type Tally } from "./tally.ts";

export function errorRate({ errors, sessions }: Tally, alpha: number): Evidence {
  return { sum: errors, count: sessions, expected: 0.2, alpha };
}

export function refusalRate({ refusals, sessions }: Tally, alpha: number): Evidence {
  return { sum: refusals, count: sessions, expected: 0.5, alpha };
}

/**
 * The treated arm's error rate as a multiple of control's.
 *
 * It asks only which arm each error fell in. If a share `p` of sessions is treated and the ratio is
 * `r`, the odds that an error is a treated one are `r * p / (1 - p)`. The base rate is not in that,
 * so it may drift as it likes.
 */
export class ErrorRatio {
  readonly #treatedErrors: Evidence;
  /**
   * The odds of being treated, as planned and as seen. Each bound takes the one that widens it, so
   * an arm whose reports are late or lost does not look better for that.
   */
  readonly #odds: { readonly least: number; readonly most: number };
  /** Not a number while neither arm has an error, or either has no session. */
  readonly estimate: number;

  constructor(arms: Arms, percentage: number, alpha: number) {
    const { control, treatment } = arms;
    const planned = percentage / (100 - percentage);
    const seen = sessionsIn(arms) > 0 ? treatment.sessions / control.sessions : planned;
    const count = treatment.errors + control.errors;
    this.#treatedErrors = { sum: treatment.errors, count, expected: percentage / 100, alpha };
    this.#odds = { least: Math.min(planned, seen), most: Math.max(planned, seen) };
    this.estimate = treatment.errors / treatment.sessions / (control.errors / control.sessions);
  }

  isAbove(ratio: number): boolean {
    return showsAbove(this.#treatedErrors, shareOf(ratio * this.#odds.most));
  }

  isBelow(ratio: number): boolean {
    return showsBelow(this.#treatedErrors, shareOf(ratio * this.#odds.least));
  }

  bounds(): [low: number, high: number] {
    const [low, high] = boundsOf(this.#treatedErrors);
    const { least, most } = this.#odds;
    return [low / (1 - low) / most || 0, high / (1 - high) / least || Infinity];
  }
}

function shareOf(odds: number): number {
  return 1 / (1 + 1 / odds);
}
