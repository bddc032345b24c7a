import { AgentError, type Call, type Message } from "@shalejs/core";
import { encodeValue } from "@shalejs/core/toolkit";
import { partsOf } from "../parts.ts";
import { META, type Terms } from "../protocol.ts";

/** A message's `metadata.resume`, as a graph takes it. `runId` is the task's id. */
export interface Resume {
  readonly runId: string;
  readonly answer?: unknown;
  readonly pause?: string;
}

export function resumeOf({ metadata: { resume } }: Message, agent: string): Resume | undefined {
  if (resume === undefined) return undefined;
  const { runId, answer, pause, ...unknown } = Object(resume);
  const named = typeof runId === "string" && runId !== "" && typeof (pause ?? "") === "string";
  if (named && Object.keys(unknown).length === 0)
    return { runId, answer, pause: pause ?? undefined };
  const problem = `To resume agent "${agent}", metadata.resume must be { runId, answer?, pause? }.`;
  throw new AgentError("invalid_input", problem);
}

/** The params that send a message, or the answer in its `resume`. */
export function requestOf(
  input: Message,
  call: Call,
  to: { resume?: Resume; contextId: string | undefined; returnImmediately: boolean },
): object {
  const { resume, contextId, returnImmediately } = to;
  const { resume: _, ...own } = input.metadata;
  const metadata = resume?.pause === undefined ? own : { ...own, [META.pause]: resume.pause };
  return {
    message: {
      messageId: crypto.randomUUID(),
      role: "ROLE_USER",
      taskId: resume?.runId,
      contextId,
      parts: partsOf(resume ? resume.answer : input.content, (parts) => json(parts, "parts")),
      metadata: Object.keys(metadata).length > 0 ? json(metadata, "metadata") : undefined,
    },
    configuration: { returnImmediately, historyLength: 0 },
    metadata: { [META.call]: json(termsOf(call), "call") },
  };
}

function termsOf(call: Call): Terms {
  const remainingMs = call.remainingMs();
  return {
    timeout_ms: remainingMs === Infinity ? undefined : Math.ceil(remainingMs),
    idempotency_key: call.idempotencyKey,
    key_supplied: call.idempotencyKeySupplied,
    model_settings: call.modelSettings,
    chunks: call.watches("chunks"),
    attached: true,
  };
}

function json(value: unknown, name: string): unknown {
  return encodeValue(value, { name }).json;
}
