import type { RetryPolicy } from "./options.ts";

/** The wait after a failed attempt: exponential, capped, and shortened by a random share. */
export function backoffMs(policy: RetryPolicy, attempt: number): number {
  const { initialDelayMs, maxDelayMs, multiplier, jitter } = policy;
  // The power reaches Infinity in the end, and zero times that is NaN.
  if (initialDelayMs === 0) return 0;
  const ceiling = Math.min(maxDelayMs, initialDelayMs * multiplier ** (attempt - 1));
  return Math.floor(ceiling * (1 - jitter * Math.random()));
}
