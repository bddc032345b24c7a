import { AgentError } from "../errors/agent-error.ts";
import { field } from "../errors/causes.ts";

const watchersBySignal = new WeakMap<AbortSignal, Set<() => void>>();

/**
 * Calls `listener` when the signal aborts, and returns a function that stops watching. However many
 * calls share a signal, it has one listener of ours, and none once they have ended.
 */
export function watchSignal(signal: AbortSignal, listener: () => void): () => void {
  const watchers = watchersBySignal.get(signal) ?? new Set();
  if (watchers.size === 0) {
    watchersBySignal.set(signal, watchers);
    signal.addEventListener("abort", onAbort);
  }
  watchers.add(listener);
  return () => {
    watchers.delete(listener);
    if (watchers.size === 0) signal.removeEventListener("abort", onAbort);
  };
}

function onAbort(event: Event): void {
  for (const listener of watchersBySignal.get(event.target as AbortSignal) ?? []) listener();
}

/** The error for a call whose signal has aborted. */
export function reasonOf({ reason }: AbortSignal): AgentError {
  // Another call's signal, passed on: keep its reason, so that a timeout stays a timeout.
  if (reason instanceof AgentError) return reason;
  const options = { cause: reason, local: true };
  return field(reason, "name") === "TimeoutError"
    ? new AgentError("timeout", "The call's signal timed out.", options)
    : new AgentError("cancelled", "The call was cancelled.", options);
}
