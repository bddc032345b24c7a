import type { AgentError } from "@shalejs/core";
import type { Job } from "bullmq";

/** The codes that say "not now". An agent's own failure is for a `retry` layer to judge. */
const PASSING = new Set(["unavailable", "overloaded", "rate_limited"]);
const FIRST_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 60_000;
const JITTER = 0.25;
/** A call that waits takes a place in the queue, so a longer hint is its result instead. */
const LONGEST_HINT_MS = 60 * 60 * 1000;

/**
 * How long a failed call waits for its next attempt, or nothing if it has none. Only a submitted
 * call has several, since it has no caller who could try again.
 */
export function waitForNextAttempt(
  { attemptsMade, opts }: Pick<Job, "attemptsMade" | "opts">,
  { code, retryable, retryAfterMs = 0 }: AgentError,
  leftMs: number,
): number | undefined {
  if (!retryable || !PASSING.has(code) || retryAfterMs > LONGEST_HINT_MS) return undefined;
  if (attemptsMade + 1 >= (opts.attempts ?? 0)) return undefined;
  const backoffMs = Math.min(FIRST_WAIT_MS * 2 ** attemptsMade, LONGEST_WAIT_MS);
  const waitMs = Math.ceil(Math.max(retryAfterMs, backoffMs * (1 - JITTER * Math.random())));
  return waitMs < leftMs ? waitMs : undefined;
}
