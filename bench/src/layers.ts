// The same three layers in Shale and in cockatiel.
import { type Agent, wrap } from "@shalejs/core";
import { circuitBreaker, retry, timeout } from "@shalejs/middleware";
import * as cockatiel from "cockatiel";

export const TIMEOUT_MS = 30_000;
export const RECOVERY_MS = 600_000;

export function shaleLayers<In, Out>(agent: Agent<In, Out>): Agent<In, Out> {
  return wrap(
    agent,
    timeout({ ms: TIMEOUT_MS }),
    circuitBreaker({ failureThreshold: 5, recoveryMs: RECOVERY_MS }),
    retry({ maxAttempts: 3 }),
  );
}

export function cockatielLayers(): cockatiel.IPolicy {
  return cockatiel.wrap(
    // Aggressive rejects on time even if the work goes on, as Shale does. Aborting on return,
    // which is the default, would cost it an exception for each call.
    cockatiel.timeout(TIMEOUT_MS, {
      strategy: cockatiel.TimeoutStrategy.Aggressive,
      abortOnReturn: false,
    }),
    cockatiel.circuitBreaker(cockatiel.handleAll, {
      breaker: new cockatiel.ConsecutiveBreaker(5),
      halfOpenAfter: RECOVERY_MS,
    }),
    cockatielRetry(),
  );
}

/** Three calls in all: its `maxAttempts` leaves out the first. */
export function cockatielRetry(): cockatiel.IPolicy {
  const backoff = new cockatiel.ExponentialBackoff({ initialDelay: 100, maxDelay: 10_000 });
  return cockatiel.retry(cockatiel.handleAll, { maxAttempts: 2, backoff });
}
