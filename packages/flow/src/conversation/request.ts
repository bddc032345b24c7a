import { createHash } from "node:crypto";
import {
  AgentError,
  type Call,
  type Message,
  reply,
  stringifyValue,
  toAgentError,
} from "@shalejs/core";
import type { RequestMark, TurnRecord } from "./format.ts";

/** A repeat has the same key and message, less the timestamp and the trace. */
export function markOf(flow: string, input: Message, call: Call): RequestMark {
  const { trace_context: _, ...metadata } = input.metadata;
  try {
    const request = { role: input.role, content: input.content, metadata };
    const text = stringifyValue(request, { name: "message", sortKeys: true });
    const digest = createHash("sha256").update(text).digest("base64url");
    return { flow, key: call.idempotencyKey, digest };
  } catch (cause) {
    const problem = `Flow "${flow}" cannot take this message into a stored conversation.`;
    throw new AgentError("invalid_input", `${problem} ${toAgentError(cause).message}`, { cause });
  }
}

/** The reply that this request has had already, if these turns hold its run. */
export function earlierReply(
  turns: readonly { readonly record: TurnRecord }[],
  { flow, key, digest }: RequestMark,
  call: Call,
): Message | undefined {
  for (const { record } of turns) {
    if (record.request?.key !== key || record.request.flow !== flow) continue;
    if (record.request.digest === digest) return replyIn(record, flow);
    // A key that Shale made is no promise to anyone, so with a new message it is a new request.
    if (!call.idempotencyKeySupplied) continue;
    const problem = `Flow "${flow}" has answered another message with this idempotency key.`;
    throw new AgentError("conflict", `${problem} Use a new key for each message.`);
  }
  return undefined;
}

function replyIn({ reply: kept, messages }: TurnRecord, flow: string): Message {
  if (kept === true) return reply(structuredClone(messages.at(-1)?.content));
  if (kept) return reply(structuredClone(kept.content), kept);
  const problem = `Flow "${flow}" has answered this request, with a reply that could not be stored.`;
  throw new AgentError("conflict", problem);
}
