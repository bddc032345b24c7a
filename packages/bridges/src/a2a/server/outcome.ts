import type { AgentError, ErrorCode, Message } from "@shalejs/core";
import type { Pause } from "@shalejs/graph";
import type { BridgeContext, Fields } from "@shalejs/wire";
import { partsOf } from "../parts.ts";
import { STATE } from "../protocol.ts";
import { agentMessage, type TaskRecord, withFailure, withMessage, withState } from "./record.ts";

/** With these a graph, or a layer around it, turns an answer down before any node has run. */
const REFUSALS: ReadonlySet<ErrorCode> = new Set([
  ...(["invalid_input", "not_found", "conflict", "unauthenticated", "forbidden"] as const),
  ...(["rate_limited", "overloaded", "circuit_open", "unavailable", "budget_exceeded"] as const),
]);

/** The task after its agent's reply. It throws if the reply cannot be sent. */
export function replied(
  { head, body }: TaskRecord,
  output: Message,
  context: BridgeContext,
): TaskRecord {
  const json = (value: unknown) => context.json(value);
  const empty = output.content == null && !body.parts;
  const after = {
    history: body.history,
    parts: empty ? undefined : partsOf(output.content, json),
    metadata: json(output.metadata) as Fields,
  };
  const { status, runId, pauses } = output.metadata;
  const open: Pause[] = status === "paused" && Array.isArray(pauses) ? pauses : [];
  const [first] = open;
  if (typeof runId !== "string" || typeof first?.id !== "string") {
    return { head: withState(head, STATE.completed, { stop: undefined }), body: after };
  }

  const stop = { runId, pauses: open.map(({ id, node }) => ({ id, node })) };
  const asked = partsOf(first.payload ?? "The task needs input.", json);
  const question = agentMessage(head, crypto.randomUUID(), asked);
  return {
    head: withState(head, STATE.inputRequired, { stop }),
    body: withMessage(after, question, context.settings.maxMessageBytes),
  };
}

/** The task after a failure. `paused` is how it stood before an answer that no node has acted on. */
export function failed(record: TaskRecord, error: AgentError, paused?: TaskRecord): TaskRecord {
  if (!paused || !REFUSALS.has(error.code)) {
    return { head: withFailure(record.head, error), body: record.body };
  }
  // A task that has ended takes no more messages, so the run could never be reached again.
  return { head: withFailure(paused.head, error, STATE.inputRequired), body: paused.body };
}
