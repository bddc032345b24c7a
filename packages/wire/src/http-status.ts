import { AgentError, type ErrorCode, toAgentError } from "@shalejs/core";
import { displayUrl } from "./address.ts";
import type { Headers } from "./auth/authenticator.ts";
import { readError } from "./frames/error.ts";
import { parseJson, readFrame } from "./frames/frame.ts";

const STATUS: Readonly<Record<ErrorCode, number>> = {
  invalid_input: 400,
  unauthenticated: 401,
  budget_exceeded: 402,
  forbidden: 403,
  not_found: 404,
  conflict: 409,
  too_large: 413,
  rate_limited: 429,
  cancelled: 499,
  failed: 500,
  invalid_output: 502,
  unavailable: 503,
  overloaded: 503,
  circuit_open: 503,
  timeout: 504,
};

/** The status and headers that say an error in HTTP's own terms, for proxies and plain clients. */
export function httpStatusOf(error: AgentError): {
  status: number;
  headers: Record<string, string>;
} {
  const headers: Record<string, string> = {};
  if (error.code === "unauthenticated") headers["www-authenticate"] = "Bearer";
  if (error.retryAfterMs !== undefined) {
    headers["retry-after"] = String(Math.min(Math.ceil(error.retryAfterMs / 1000), 2 ** 31));
  }
  return { status: STATUS[error.code], headers };
}

/** Reads a refusal over HTTP: from its error frame if it has one, else from its status. */
export function httpFailure(
  url: URL,
  status: number,
  headers: Headers,
  body: Uint8Array,
): AgentError {
  const { code, retryable, retryAfterMs } = toAgentError({ status, headers });
  try {
    const frame = readFrame(parseJson(body));
    const error = readError(frame);
    if (frame.shale) return error;
    // Other servers have one code for most failures, and then the status says more.
    const known = error.code !== "failed";
    const options = { retryable: known ? undefined : retryable, retryAfterMs, expose: false };
    return new AgentError(known ? error.code : code, error.message, {
      ...options,
      details: error.details,
    });
  } catch {
    const problem = `${displayUrl(url)} answered with HTTP status ${status}.`;
    const options = { retryable: retryable && status >= 400, retryAfterMs, expose: false };
    return new AgentError(code, problem, { ...options, details: { status } });
  }
}
