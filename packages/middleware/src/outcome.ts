import { AgentError, type Call, type ErrorCode, toAgentError } from "@shalejs/core";

/** What a call says of the agent's health. An ignored one says nothing either way. */
export type Outcome = "success" | "failure" | "ignored";

const UNHEALTHY: ReadonlySet<ErrorCode> = new Set([
  "failed",
  "unavailable",
  "timeout",
  "rate_limited",
  "overloaded",
  "invalid_output",
]);

/** Marked here and not by `local`, since a user's own error must reach the caller as it is. */
const excused = new WeakSet<object>();

/** Notes that this was thrown before the agent was called, and gives what to throw for it. */
export function excuse(thrown: unknown): unknown {
  if (Object(thrown) !== thrown) {
    return new AgentError("failed", String(thrown), { cause: thrown, local: true, expose: false });
  }
  excused.add(thrown as object);
  return thrown;
}

/**
 * Whether a failure is the agent's. One caller's bad input, short deadline, cancellation or local
 * throttling is not, so it cannot shut the others out. A `timeout` layer's limit is, whether that
 * layer sits inside (its error is thrown here) or outside (it cancels this call).
 */
export function outcomeOf(thrown: unknown, call: Call): Outcome {
  const { code, local } = call.cancelReason ?? toAgentError(thrown);
  if (local || (!call.cancelled && excused.has(thrown as object))) return "ignored";
  return (call.cancelled ? code === "timeout" : UNHEALTHY.has(code)) ? "failure" : "ignored";
}
