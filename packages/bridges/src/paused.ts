import { AgentError, type Message } from "@shalejs/core";

/** For a protocol whose replies have no status, where a paused graph's state would pass for its answer. */
export function checkFinished({ metadata }: Message, name: string, protocol: string): void {
  const { status, runId, pauses } = metadata;
  if (status !== "paused" || typeof runId !== "string") return;
  const problem = `"${name}" has not finished. Its run ${runId} waits for an answer, which cannot be given over ${protocol}.`;
  throw new AgentError("conflict", problem, { details: { runId, pauses } });
}
