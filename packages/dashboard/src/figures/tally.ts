import type { Figures, Spending } from "../api/types.ts";
import { minus, NOTHING, plus } from "../runs/spending.ts";

/** One finished call, as a run's row keeps it. `caller` is empty if no agent made it. */
export type AgentCall = readonly [
  agent: string,
  caller: string,
  at: number,
  durationMs: number,
  failed: 0 | 1,
  inputTokens: number,
  outputTokens: number,
  costUsd: number,
];

/** Calls, summed so that sums can be added and taken away. It is stored as JSON. */
export interface Tally {
  calls: number;
  errors: number;
  usage: Spending;
  /** How many took up to `GROWTH ** n` microseconds, by n. */
  readonly bins: Record<string, number>;
}

/** The middle of a bin is within 3% of all that is in it. */
const GROWTH = 1.06;

export function emptyTally(): Tally {
  return { calls: 0, errors: 0, usage: NOTHING, bins: {} };
}

export function countCall(tally: Tally, call: AgentCall, sign: 1 | -1): void {
  const [, , , durationMs, failed, inputTokens, outputTokens, costUsd] = call;
  const bin = Math.ceil(Math.log(Math.max(1, durationMs * 1000)) / Math.log(GROWTH));
  tally.calls += sign;
  tally.errors += sign * failed;
  tally.bins[bin] = (tally.bins[bin] ?? 0) + sign;
  if (inputTokens + outputTokens + costUsd === 0) return;
  tally.usage = (sign > 0 ? plus : minus)(tally.usage, { inputTokens, outputTokens, costUsd });
}

export function addTally(tally: Tally, more: Tally): Tally {
  tally.calls += more.calls;
  tally.errors += more.errors;
  tally.usage = plus(tally.usage, more.usage);
  for (const bin in more.bins) {
    const count = (tally.bins[bin] ?? 0) + (more.bins[bin] ?? 0);
    if (count === 0) delete tally.bins[bin];
    else tally.bins[bin] = count;
  }
  return tally;
}

export function figuresOf({ calls, errors, usage, bins }: Tally): Figures {
  const percentile = (share: number) => {
    let left = Math.ceil(calls * share);
    // Keys that are whole numbers come in rising order.
    for (const [bin, count] of Object.entries(bins)) {
      left -= count;
      if (left <= 0)
        return Number(((2 * GROWTH ** Number(bin)) / (GROWTH + 1) / 1000).toPrecision(4));
    }
    return undefined;
  };
  return {
    calls,
    errors,
    p50Ms: percentile(0.5),
    p95Ms: percentile(0.95),
    p99Ms: percentile(0.99),
    usage,
  };
}
