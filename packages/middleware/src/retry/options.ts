import type { AgentError, Awaitable, Call } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";

export interface RetryOptions {
  /** Calls in all, the first included. Default: 3. */
  maxAttempts?: number;
  /** The wait before the first retry. Default: 100. */
  initialDelayMs?: number;
  /** The longest that the backoff grows. Default: 10,000. */
  maxDelayMs?: number;
  /** How much each wait grows. Default: 2. */
  multiplier?: number;
  /** The share of each wait that is random, from 0 to 1. Default: 0.5. */
  jitter?: number;
  /** The longest wait hint to honour. A failure with a longer one is not retried. Default: 60,000. */
  maxRetryAfterMs?: number;
  /** The time for each attempt. One that takes longer is cancelled and retried. Default: none. */
  attemptTimeoutMs?: number;
  /** Decides in place of `error.retryable`. What was thrown, if not an AgentError, is its `cause`. */
  retryIf?: (error: AgentError, attempt: number, call: Call) => Awaitable<boolean>;
  /** Also retries a failure that an inner layer has given up on. Default: false. */
  retryNested?: boolean;
  /** Caps retries during an outage, for each wrapped agent. `false` lifts the cap. */
  budget?: RetryBudgetOptions | false;
}

export interface RetryBudgetOptions {
  /** Retries allowed for each recent call. Default: 0.1. */
  ratio?: number;
  /** Retries allowed in a window whatever the traffic. Default: 100, or `maxAttempts` if more. */
  minRetries?: number;
  /** What counts as recent. Default: 10,000. */
  windowMs?: number;
}

type Optional = "attemptTimeoutMs" | "retryIf";

export type RetryPolicy = Required<Omit<RetryOptions, Optional | "budget">> &
  Pick<RetryOptions, Optional> & { budget: Required<RetryBudgetOptions> | false };

/** Checks the options and fills in the defaults. */
export function retryPolicy(options: RetryOptions): RetryPolicy {
  checkOptions("retry", options, {
    maxAttempts: rules.count,
    initialDelayMs: rules.nonNegative,
    maxDelayMs: rules.nonNegative,
    multiplier: {
      expected: "a finite number, 1 or more",
      test: (value) => rules.positive.test(value) && Number(value) >= 1,
    },
    jitter: rules.fraction,
    maxRetryAfterMs: rules.limit,
    attemptTimeoutMs: rules.limit,
    retryIf: rules.function,
    retryNested: rules.boolean,
    budget: rules.either(rules.object, rules.oneOf(false)),
  });
  const { maxAttempts = 3, initialDelayMs = 100, budget = {} } = options;
  return {
    maxAttempts,
    initialDelayMs,
    maxDelayMs: options.maxDelayMs ?? Math.max(10_000, initialDelayMs),
    multiplier: options.multiplier ?? 2,
    jitter: options.jitter ?? 0.5,
    maxRetryAfterMs: options.maxRetryAfterMs ?? 60_000,
    attemptTimeoutMs: options.attemptTimeoutMs,
    retryIf: options.retryIf,
    retryNested: options.retryNested ?? false,
    budget: budget && budgetPolicy(budget, maxAttempts),
  };
}

function budgetPolicy(options: RetryBudgetOptions, attempts: number): Required<RetryBudgetOptions> {
  checkOptions("retry budget", options, {
    ratio: rules.nonNegative,
    minRetries: rules.countOrZero,
    windowMs: rules.positive,
  });
  // One call on its own is no storm, so by default it can use all its attempts.
  const floor = attempts === Infinity ? 100 : Math.max(100, attempts);
  const { ratio = 0.1, minRetries = floor, windowMs = 10_000 } = options;
  return { ratio, minRetries, windowMs };
}
