import { checkOptions, rules } from "@shalejs/core/toolkit";

export interface BulkheadOptions {
  /** How many calls may run at once. If adaptive, the ceiling. Default: 16, or 1,000 if adaptive. */
  maxConcurrent?: number;
  /** How many more may wait. 0 refuses as soon as every slot is taken. Default: 100. */
  maxQueue?: number;
  /**
   * Finds the limit from latency and overload errors, and refuses waiting calls that are too near
   * their deadline. Default: false.
   */
  adaptive?: boolean | AdaptiveOptions;
}

export interface AdaptiveOptions {
  /** The lowest that the limit goes. Default: 1. */
  minConcurrent?: number;
  /** The limit to start from. Default: 10, kept within the floor and the ceiling. */
  initialConcurrent?: number;
}

export type BulkheadPolicy = Required<Omit<BulkheadOptions, "adaptive">> & {
  adaptive: Required<AdaptiveOptions> | false;
};

/** Checks the options and fills in the defaults. */
export function bulkheadPolicy(options: BulkheadOptions): BulkheadPolicy {
  checkOptions("bulkhead", options, {
    maxConcurrent: rules.count,
    maxQueue: rules.countOrZero,
    adaptive: rules.either(rules.boolean, rules.object),
  });
  const { adaptive = false, maxConcurrent = adaptive ? 1000 : 16, maxQueue = 100 } = options;
  return {
    maxConcurrent,
    maxQueue,
    adaptive: adaptive && adaptivePolicy(adaptive === true ? {} : adaptive, maxConcurrent),
  };
}

function adaptivePolicy(options: AdaptiveOptions, max: number): Required<AdaptiveOptions> {
  const from = (min: number) => ({
    expected: `a whole number from ${min} to maxConcurrent (${max})`,
    test: (value: unknown) =>
      Number.isInteger(value) && Number(value) >= min && Number(value) <= max,
  });
  const { minConcurrent = 1 } = options;
  checkOptions("bulkhead adaptive", options, {
    minConcurrent: from(1),
    initialConcurrent: from(minConcurrent),
  });
  const { initialConcurrent = Math.min(Math.max(10, minConcurrent), max) } = options;
  return { minConcurrent, initialConcurrent };
}
