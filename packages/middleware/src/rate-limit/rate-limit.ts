import { defineMiddleware, type Middleware } from "@shalejs/core";
import type { RateLimitPolicy } from "./buckets.ts";
import { Limiter } from "./limiter.ts";
import { MemoryBuckets } from "./memory-buckets.ts";
import { type RateLimitOptions, rateLimitSettings } from "./options.ts";

/**
 * Limits calls, or what they cost, with a token bucket. Calls wait their turn, first come first
 * served; one that would wait too long fails at once with `rate_limited` and a wait hint. All the
 * agents that one value wraps share its limit.
 */
export function rateLimit(options: RateLimitOptions = {}): Middleware {
  const settings = rateLimitSettings(options);
  const { name, perSecond, burst, maxKeys } = settings;
  const policy = { name, perSecond, burst, maxKeys };
  const local = (own: RateLimitPolicy) => new MemoryBuckets(own);
  const buckets = options.backend?.buckets(policy, local) ?? local(policy);
  const limiter = new Limiter(settings, buckets);
  return defineMiddleware(
    "rateLimit",
    (next) => ({
      handle: (input, call) => limiter.run(next, input, call),
      state: () => limiter.state(),
    }),
    { options: settings, prompt: true },
  );
}
