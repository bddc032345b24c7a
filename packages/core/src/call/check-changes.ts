import { AgentError } from "../errors/agent-error.ts";
import { show } from "../show.ts";
import type { CallChanges } from "./call.ts";

/** Refuses the options that would otherwise fail late, or not at all: a NaN never times out. */
export function checkChanges(changes: CallChanges): void {
  const { timeoutMs, signal, sessionId, userId, idempotencyKey } = changes;
  if (timeoutMs !== undefined && (typeof timeoutMs !== "number" || Number.isNaN(timeoutMs))) {
    throw refuse("timeoutMs", "a number", timeoutMs);
  }
  if (signal != null && typeof signal.addEventListener !== "function") {
    throw refuse("signal", "an AbortSignal", signal);
  }
  checkText("sessionId", sessionId);
  checkText("userId", userId);
  checkText("idempotencyKey", idempotencyKey);
  if (idempotencyKey === "") throw refuse("idempotencyKey", "a non-empty string", idempotencyKey);
}

function checkText(name: string, value: unknown): void {
  if (value != null && typeof value !== "string") throw refuse(name, "a string", value);
}

function refuse(name: string, expected: string, value: unknown): AgentError {
  return new AgentError(
    "invalid_input",
    `A call's ${name} must be ${expected}, not ${show(value)}.`,
  );
}
