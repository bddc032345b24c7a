import type { AgentError } from "@shalejs/core";
import type { Fields } from "@shalejs/wire";
import { writeRpcError } from "../../rpc-error.ts";
import { isText } from "../parts.ts";
import {
  type ArtifactUpdate,
  META,
  type Part,
  STATE,
  sizeOf,
  type Task,
  type TaskEvent,
  type TaskMessage,
} from "../protocol.ts";

const MAX_HISTORY = 100;
/** A task's one artifact. */
const ARTIFACT_ID = "reply";

/** The small part of a task, which lists, beats and conditional writes use. */
export interface Head {
  readonly id: string;
  readonly contextId: string;
  readonly state: string;
  /** When the state last changed, as ISO text. */
  readonly timestamp: string;
  /** Why it failed or, if it needs input, why its last answer was turned down. */
  readonly error?: { readonly message: string; readonly data?: unknown };
  /** Where its graph has paused. */
  readonly stop?: { readonly runId: string; readonly pauses: readonly PauseName[] };
  /** The fingerprint of the last answer, by which a repeat is known. */
  readonly answered?: string;
}

export interface PauseName {
  readonly id: string;
  readonly node?: string;
}

/** The part of a task that holds content. */
export interface Body {
  /** The caller's messages, and the questions put to it. */
  readonly history: readonly TaskMessage[];
  /** The reply, or as much of it as there is. */
  readonly parts?: readonly Part[];
  readonly metadata?: Fields;
}

export interface TaskRecord {
  readonly head: Head;
  readonly body: Body;
}

export function withState(head: Head, state: string, changes: Partial<Head> = {}): Head {
  return { ...head, error: undefined, ...changes, state, timestamp: new Date().toISOString() };
}

/** `error` must be one that the caller may see. */
export function withFailure(head: Head, error: AgentError, state: string = stateOf(error)): Head {
  const { message, data } = writeRpcError(0, error);
  return withState(head, state, { error: { message, data } });
}

function stateOf({ code }: AgentError): string {
  if (code === "cancelled") return STATE.canceled;
  return code === "invalid_input" ? STATE.rejected : STATE.failed;
}

/** Adds to the history, and drops its oldest messages if it has grown too long or too large. */
export function withMessage(body: Body, added: TaskMessage, maxBytes: number): Body {
  const history = [added];
  let bytes = sizeOf(added);
  for (const earlier of body.history.slice(1 - MAX_HISTORY).reverse()) {
    bytes += sizeOf(earlier);
    if (bytes > maxBytes) break;
    history.unshift(earlier);
  }
  return { ...body, history };
}

export function agentMessage(head: Head, messageId: string, parts: readonly Part[]): TaskMessage {
  return { messageId, role: "ROLE_AGENT", taskId: head.id, contextId: head.contextId, parts };
}

/** What a caller is told of a task. */
export function taskOf({ head, body }: TaskRecord): Task {
  const { id, contextId, state, timestamp, error } = head;
  const replied = state === STATE.completed || state === STATE.inputRequired;
  const metadata = {
    ...(replied && { [META.reply]: body.metadata ?? {} }),
    ...(error && { [META.error]: error.data }),
  };
  return {
    id,
    contextId,
    status: { state, timestamp, message: statusMessage(head, body) },
    artifacts: body.parts && [{ artifactId: ARTIFACT_ID, parts: body.parts }],
    history: body.history,
    metadata: Object.keys(metadata).length > 0 ? metadata : undefined,
  };
}

function statusMessage(head: Head, { history }: Body): TaskMessage | undefined {
  const asks = head.state === STATE.inputRequired;
  const question = asks ? history.findLast(({ role }) => role === "ROLE_AGENT") : undefined;
  if (!head.error) return question;
  const parts = [{ text: head.error.message }, ...(question?.parts ?? [])];
  return agentMessage(head, `${head.id}/${head.timestamp}`, parts);
}

export function artifactEvent(
  { id, contextId }: Head,
  parts: readonly Part[],
  more: Partial<ArtifactUpdate>,
): TaskEvent {
  const artifact = { artifactId: ARTIFACT_ID, parts };
  return { artifactUpdate: { taskId: id, contextId, artifact, ...more } };
}

/** The last events of a stream, for a reader who has been sent `sent` of the artifact. */
export function closingEvents(record: TaskRecord, sent: readonly Part[] = []): TaskEvent[] {
  const { id: taskId, contextId, status, metadata } = taskOf(record);
  const last = { statusUpdate: { taskId, contextId, status, metadata } };
  const { parts } = record.body;
  if (!parts || record.head.error) return [last];
  // A client that shows every piece would otherwise show a streamed reply twice.
  const append = isText(parts.at(-1)) && JSON.stringify(parts) === JSON.stringify(sent);
  const more = { append, lastChunk: true, metadata: { [META.final]: true } };
  return [artifactEvent(record.head, append ? [{ text: "" }] : parts, more), last];
}
