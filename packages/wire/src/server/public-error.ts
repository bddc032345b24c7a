import { AgentError, toAgentError } from "@shalejs/core";
import { notify } from "@shalejs/core/toolkit";
import type { HostSettings } from "./options.ts";

/**
 * What a caller may be told of a failure. An unexpected one is logged here, and keeps its code and
 * its advice on retrying, but not its text: that can hold a secret.
 */
export function publicError(
  thrown: unknown,
  agent: string | undefined,
  settings: HostSettings,
): AgentError {
  const error = toAgentError(thrown);
  if (error.expose) return error;
  notify((logged) => settings.onError(logged, { agent }), thrown);
  if (settings.exposeErrors) return error;

  const { code, retryable, retryAfterMs } = error;
  const who = agent === undefined ? "The server" : `Agent "${agent}"`;
  const problem = `${who} failed${code === "failed" ? "" : ` (${code})`}. The server's log has the cause.`;
  return new AgentError(code, problem, { retryable, retryAfterMs });
}

/** The error for a reply that the codec or a limit has refused. */
export function unsendable(subject: string, cause: unknown): AgentError {
  const { code, message, details, expose } = toAgentError(cause);
  const problem = `${subject} cannot be sent: ${message}`;
  const options = { retryable: false, details, expose, cause };
  return new AgentError(code === "too_large" ? code : "invalid_output", problem, options);
}
