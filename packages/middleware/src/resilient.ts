import { defineMiddleware, type Middleware, stack } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import { bulkhead } from "./bulkhead/bulkhead.ts";
import type { BulkheadOptions } from "./bulkhead/options.ts";
import { circuitBreaker } from "./circuit-breaker/circuit-breaker.ts";
import type { CircuitBreakerOptions } from "./circuit-breaker/options.ts";
import type { RateLimitOptions } from "./rate-limit/options.ts";
import { rateLimit } from "./rate-limit/rate-limit.ts";
import type { RetryOptions } from "./retry/options.ts";
import { retry } from "./retry/retry.ts";
import { type TimeoutOptions, timeout } from "./timeout.ts";

/** A layer's options, or a layer made elsewhere to share or control it, or `false` for none. */
type Choice<Options> = Options | Middleware | false;

/** The layers of `resilient`, from the outermost in. */
export interface ResilientOptions {
  /** It counts a call as failed once its retries are spent. Default: the layer's defaults. */
  circuitBreaker?: Choice<CircuitBreakerOptions>;
  /** Default: the layer's defaults. */
  retry?: Choice<RetryOptions>;
  /** Default: none. */
  rateLimit?: Choice<RateLimitOptions>;
  /** Default: none. */
  bulkhead?: Choice<BulkheadOptions>;
  /**
   * The limits of each attempt. Default: 30 seconds for a reply; for a stream, 30 seconds for each
   * chunk and 10 minutes in all.
   */
  timeout?: Choice<TimeoutOptions>;
}

const CHOICE = rules.either(rules.object, rules.function, rules.oneOf(false));
const REPLY_LIMITS = { ms: 30_000 };
const STREAM_LIMITS = { ms: 600_000, idleMs: 30_000 };

/**
 * The recommended layers in the recommended order. An agent that fails or hangs is retried, and
 * one that keeps doing so opens the breaker. The caller's `timeoutMs` limits the whole call.
 *
 * @example
 * const dependable = wrap(model, resilient({ rateLimit: { perSecond: 5 } }));
 */
export function resilient(options: ResilientOptions = {}): Middleware {
  checkOptions("resilient", options, {
    circuitBreaker: CHOICE,
    retry: CHOICE,
    rateLimit: CHOICE,
    bulkhead: CHOICE,
    timeout: CHOICE,
  });
  return stack(
    ...chosen(circuitBreaker, options.circuitBreaker ?? {}),
    ...chosen(retry, options.retry ?? {}),
    ...chosen(rateLimit, options.rateLimit ?? false),
    ...chosen(bulkhead, options.bulkhead ?? false),
    // Innermost, so that time spent in our own queues is never held against the agent.
    ...chosen(timeout, options.timeout ?? defaultTimeout()),
  );
}

function chosen<Options extends object>(
  create: (options: Options) => Middleware,
  choice: Choice<Options>,
): Middleware[] {
  if (choice === false) return [];
  return [typeof choice === "function" ? (choice as Middleware) : create(choice)];
}

/** An idle limit on every call would ask remote agents for a stream, which not all can give. */
function defaultTimeout(): Middleware {
  return defineMiddleware(
    "timeout",
    (next) => {
      const forReply = timeout(REPLY_LIMITS)(next);
      const forStream = timeout(STREAM_LIMITS)(next);
      return (input, call) => (call.watches("chunks") ? forStream : forReply).process(input, call);
    },
    { options: { ...REPLY_LIMITS, stream: STREAM_LIMITS }, prompt: true },
  );
}
