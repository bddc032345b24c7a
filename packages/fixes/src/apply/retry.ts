import {
  type AgentError,
  type Call,
  defineMiddleware,
  type Middleware,
  stack,
} from "@shalejs/core";
import { retry } from "@shalejs/middleware";
import type { Fix, RetryConfig } from "../fix/fix.ts";
import { namesFailure, spellsOut } from "../fix/target.ts";
import type { Site } from "./site.ts";

export function retryLayer(fix: Fix & { config: RetryConfig }, site: Site): Middleware {
  const { maxRetries } = site.settings;
  const { maxAttempts = 3, attemptTimeoutMs } = fix.config;

  const retryIf = (error: AgentError, attempt: number, call: Call): boolean => {
    const run = site.runOf(call);
    const code = run.classify(error);
    // A failure that is not known to pass is retried only if the fix spells it out.
    if (!(error.retryable ? namesFailure(fix, code) : spellsOut(fix, code))) return false;
    run.isRecovering = true;
    // If all the retries were this layer's own, `maxAttempts` ends them.
    if (run.retries < maxRetries || run.retries < attempt) return true;
    call.giveUp(error);
    if (error.cause !== undefined) call.giveUp(error.cause);
    return false;
  };

  const counted = defineMiddleware(
    "retry-count",
    (next) => (input, call) => {
      if (call.attempt > 1) site.runOf(call).retries++;
      if (call.attempt > 1 || attemptTimeoutMs !== undefined) site.applied(call);
      return next.process(input, call);
    },
    { prompt: true },
  );
  return stack(
    retry({ ...fix.config, maxAttempts: Math.min(maxAttempts, maxRetries + 1), retryIf }),
    counted,
  );
}
