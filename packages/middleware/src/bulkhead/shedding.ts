import type { Call } from "@shalejs/core";
import type { Latencies } from "../latencies.ts";

/**
 * Whether a waiting call should be refused rather than started.
 *
 * Under lasting overload, a queue hands every slot to the call with the least time left that it
 * lets through. If that were the typical latency, half of the work would be wasted. So a call that
 * is merely at risk gives way too, but only when a newer one has clearly more time.
 */
export function isTooLate(call: Call, newest: Call, latencies: Latencies): boolean {
  const leftMs = call.remainingMs();
  if (leftMs === Infinity) return false;
  if (leftMs < (latencies.percentileMs(10) ?? 0)) return true;
  const safeMs = 1.5 * (latencies.percentileMs(98) ?? 0);
  return leftMs < safeMs && leftMs < 0.9 * newest.remainingMs();
}
