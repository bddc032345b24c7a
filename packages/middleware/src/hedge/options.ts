import { checkOptions, rules } from "@shalejs/core/toolkit";

export interface HedgeOptions {
  /** The wait before each extra copy. With `percentile`, only until that is known. Default: none. */
  afterMs?: number;
  /** Waits for this percentile of recent latency, such as 99. Default: 95, unless `afterMs` is given. */
  percentile?: number;
  /** Copies in all, the first included. Default: 2. */
  maxAttempts?: number;
  /** Caps the extra copies, for each wrapped agent. `false` lifts the cap. */
  budget?: HedgeBudgetOptions | false;
}

export interface HedgeBudgetOptions {
  /** Extra copies allowed for each recent call. Default: 0.1. */
  ratio?: number;
  /** Extra copies allowed in a window whatever the traffic. Default: 5. */
  minHedges?: number;
  /** What counts as recent. Default: 60,000. */
  windowMs?: number;
}

export type HedgePolicy = Pick<HedgeOptions, "afterMs" | "percentile"> & {
  maxAttempts: number;
  budget: Required<HedgeBudgetOptions> | false;
};

/** Checks the options and fills in the defaults. */
export function hedgePolicy(options: HedgeOptions): HedgePolicy {
  checkOptions("hedge", options, {
    afterMs: rules.nonNegative,
    percentile: {
      expected: "a number from 50 to below 100, such as 95",
      test: (value) => typeof value === "number" && value >= 50 && value < 100,
    },
    maxAttempts: {
      expected: rules.count.expected,
      test: (value) => rules.count.test(value) && value !== Infinity,
    },
    budget: rules.either(rules.object, rules.oneOf(false)),
  });
  const { afterMs, percentile = afterMs === undefined ? 95 : undefined } = options;
  const { maxAttempts = 2, budget = {} } = options;
  return { afterMs, percentile, maxAttempts, budget: budget && budgetPolicy(budget) };
}

function budgetPolicy(options: HedgeBudgetOptions): Required<HedgeBudgetOptions> {
  checkOptions("hedge budget", options, {
    ratio: rules.nonNegative,
    minHedges: rules.countOrZero,
    windowMs: rules.positive,
  });
  const { ratio = 0.1, minHedges = 5, windowMs = 60_000 } = options;
  return { ratio, minHedges, windowMs };
}
