import type { Fields } from "@shalejs/wire";

// The protocol's own JSON, as far as Shale uses it. Tasks are stored in these shapes, and not in the
// SDK's, so that a new SDK changes no stored data.

export const VERSION = "1.0";
export const VERSION_HEADER = "a2a-version";
export const CARD_PATH = "/.well-known/agent-card.json";

export const STATE = {
  working: "TASK_STATE_WORKING",
  completed: "TASK_STATE_COMPLETED",
  failed: "TASK_STATE_FAILED",
  canceled: "TASK_STATE_CANCELED",
  rejected: "TASK_STATE_REJECTED",
  inputRequired: "TASK_STATE_INPUT_REQUIRED",
  authRequired: "TASK_STATE_AUTH_REQUIRED",
} as const;

/** What Shale adds to `metadata`. Other clients and servers ignore it. */
export const META = {
  /** In a request: the call's `Terms`. */
  call: "shale/call",
  /** In a message: the id or node of the pause that it answers. */
  pause: "shale/pause",
  /** In a part: it stands for `null`, which the SDK drops from a data part. */
  null: "shale/null",
  /** In an artifact update: the chunk's metadata. */
  chunk: "shale/chunk",
  /** In an artifact update: it settles the reply, and is no chunk. */
  final: "shale/final",
  /** In a status update: the progress report. */
  progress: "shale/progress",
  /** In a task or its last status update: the reply's metadata. */
  reply: "shale/reply",
  /** In the same places: the error's code, and its advice on retrying. */
  error: "shale/error",
} as const;

/** What of a call the protocol has no field for. */
export interface Terms {
  readonly timeout_ms?: number;
  readonly idempotency_key?: string;
  /** False if the client made the key up, and no caller chose it. */
  readonly key_supplied?: boolean;
  readonly model_settings?: Fields;
  /** False if no one reads chunks, so that layers on the server may still retry. */
  readonly chunks?: boolean;
  /** Whether the task is cancelled when its stream is cut. */
  readonly attached?: boolean;
}

/** It has one of `text`, `data`, `raw` (in base64) and `url`. */
export interface Part {
  readonly text?: string;
  readonly data?: unknown;
  readonly raw?: string;
  readonly url?: string;
  readonly filename?: string;
  readonly mediaType?: string;
  readonly metadata?: Fields;
}

export interface TaskMessage {
  readonly messageId: string;
  readonly role: string;
  readonly parts?: readonly Part[];
  readonly taskId?: string;
  readonly contextId?: string;
  readonly metadata?: Fields;
}

export interface Artifact {
  readonly artifactId?: string;
  readonly parts?: readonly Part[];
}

export interface Status {
  readonly state?: string;
  readonly timestamp?: string;
  readonly message?: TaskMessage;
}

export interface Task {
  readonly id: string;
  readonly contextId?: string;
  readonly status?: Status;
  readonly artifacts?: readonly Artifact[];
  readonly history?: readonly TaskMessage[];
  readonly metadata?: Fields;
}

interface Update {
  readonly taskId: string;
  readonly contextId?: string;
  readonly metadata?: Fields;
}

export interface StatusUpdate extends Update {
  readonly status?: Status;
}

export interface ArtifactUpdate extends Update {
  readonly artifact?: Artifact;
  readonly append?: boolean;
  readonly lastChunk?: boolean;
}

/** One event of a stream. It has one of these. */
export interface TaskEvent {
  readonly task?: Task;
  readonly message?: TaskMessage;
  readonly statusUpdate?: StatusUpdate;
  readonly artifactUpdate?: ArtifactUpdate;
}

/** Whether a task in this state can never change again. */
export function hasEnded(state: string | undefined): boolean {
  return [STATE.completed, STATE.failed, STATE.canceled, STATE.rejected].some((s) => s === state);
}

/** Whether a task in this state goes on only when its caller sends a message. */
export function isWaiting(state: string | undefined): boolean {
  return state === STATE.inputRequired || state === STATE.authRequired;
}

export function sizeOf(json: unknown): number {
  return Buffer.byteLength(JSON.stringify(json));
}
