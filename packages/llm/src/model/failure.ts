import { AgentError, type ErrorCode, toAgentError } from "@shalejs/core";
import { neverConnected } from "@shalejs/core/toolkit";

/** Codes with which a provider turns a request away before the model sees it. */
const REFUSALS: ReadonlySet<ErrorCode> = new Set([
  "budget_exceeded",
  "forbidden",
  "invalid_input",
  "not_found",
  "overloaded",
  "rate_limited",
  "too_large",
  "unauthenticated",
]);

/** Statuses of the provider's own. A proxy's 502 or 504 may hide a request that ran to its end. */
const FAULTS: ReadonlySet<unknown> = new Set([500, 503]);

/** Whether a request that failed before its answer began is known to have cost nothing. */
export function wasFree(thrown: unknown): boolean {
  const { code, details } = toAgentError(thrown);
  return REFUSALS.has(code) || FAULTS.has(details?.status) || neverConnected(thrown);
}

/** A provider's failure under our codes. Its text may quote a key, so a server keeps it in its log. */
export function modelFailure(name: string, thrown: unknown): AgentError {
  const { code, message, retryable, retryAfterMs, details, expose } = toAgentError(thrown);
  const options = { retryable, retryAfterMs, details, expose, cause: thrown };
  return new AgentError(code, `Model "${name}" failed. ${message}`, options);
}
