import { AgentError, type Call, type Message, stringifyValue, toAgentError } from "@shalejs/core";
import { requestOf } from "../request-text.ts";
import { textBytes } from "../text-bytes.ts";

/** Requests with one key are repeats if their fingerprints are equal, and else they conflict. */
export interface RequestId {
  readonly key: string;
  readonly fingerprint: string;
}

/** The record of a request that succeeded, but whose reply could not be kept. */
export const NO_REPLY: string = stringifyValue(null);

/** Identifies a request, or gives the error that says why a repeat of it could not be known. */
export function identify(
  agent: string,
  input: Message,
  call: Call,
  maxBytes: number,
): RequestId | AgentError {
  const cannot = `Agent "${agent}" cannot honour an idempotency key for this message.`;
  let text: string;
  try {
    text = stringifyValue(requestOf(input), { name: "message", sortKeys: true });
  } catch (cause) {
    const { message, expose } = toAgentError(cause);
    return new AgentError("invalid_input", `${cannot} ${message}`, { cause, expose });
  }
  const owner = JSON.stringify([agent, call.userId ?? call.auth?.userId, call.idempotencyKey]);
  // A key that Shale made is part of no promise to anyone, so with a new message it is a new request.
  const id = call.idempotencyKeySupplied
    ? { key: owner, fingerprint: text }
    : { key: owner + text, fingerprint: "" };
  if (textBytes(id.key, id.fingerprint, NO_REPLY) <= maxBytes) return id;
  return new AgentError("too_large", `${cannot} It is over ${maxBytes} bytes (maxBytes).`);
}
