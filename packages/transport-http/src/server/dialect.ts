import type { AgentError } from "@shalejs/core";
import {
  createFrame,
  type Frame,
  type Headers,
  isFields,
  malformed,
  readFrame,
  serializeFrame,
} from "@shalejs/wire";

/** How one kind of client wants frames written. */
export interface Dialect {
  /** Whether an error before the first chunk may be an HTTP status, and need not be an event. */
  readonly readsStatus: boolean;
  /** Headers that go with an error. */
  readonly errorHeaders?: Readonly<Record<string, string>>;
  body(frame: Frame, maxBytes: number, error?: AgentError): string;
  event(frame: Frame, maxBytes: number, error?: AgentError): string;
}

/** Agenkit's clients take any status but 200 for a broken connection. */
const AGENKIT: Dialect = {
  readsStatus: false,
  body: (frame, maxBytes) => serializeFrame(frame, maxBytes).text,
  event: (frame, maxBytes) => `data: ${serializeFrame(frame, maxBytes).text}\n\n`,
};

/** The header tells a client that the body is a frame, and not some proxy's error page. */
const SHALE: Dialect = { ...AGENKIT, readsStatus: true, errorHeaders: { "shale-frame": "1" } };

/** For `curl` and the like: a bare message in, a bare message out. */
const PLAIN: Dialect = {
  readsStatus: true,
  body: (frame, maxBytes, error) =>
    serializeFrame(error ? plainError(frame, error) : (frame.payload.message as object), maxBytes)
      .text,
  event(frame, maxBytes, error) {
    const name = frame.type === "stream_chunk" ? "" : `event: ${error ? "error" : "end"}\n`;
    return `${name}data: ${PLAIN.body(frame, maxBytes, error)}\n\n`;
  },
};

/** For a refusal that comes before the body says who is asking: a frame, with the plain error too. */
export const UNREAD: Dialect = {
  ...SHALE,
  body: (frame, _maxBytes, error) =>
    JSON.stringify({ ...(error && plainError(frame, error)), ...frame }),
};

export function dialectOf(body: unknown): Dialect {
  if (!isFields(body)) return UNREAD;
  if (!("version" in body || "payload" in body)) return PLAIN;
  return body.shale ? SHALE : AGENKIT;
}

/** The request as a frame. The route, and not the envelope, says whether it streams. */
export function requestOf(body: unknown, method: string, query: string, headers: Headers): Frame {
  if (dialectOf(body) !== PLAIN) {
    const frame = readFrame(body);
    return frame.payload.method === method
      ? frame
      : { ...frame, payload: { ...frame.payload, method } };
  }
  const { agent, sessionId, timeoutMs, ...message } = body as Record<string, unknown>;
  if (!("content" in message)) throw malformed('it has no content. Send {"content": …}');
  const key = headers["idempotency-key"];
  const payload = { method, agent_name: agent ?? new URLSearchParams(query).get("agent"), message };
  return createFrame("request", "plain", payload, {
    session_id: sessionId,
    timeout_ms: timeoutMs,
    key,
    key_supplied: true,
  });
}

function plainError({ payload }: Frame, { code, retryable, retryAfterMs }: AgentError): object {
  const { error_message: message, error_details: details } = payload;
  return { error: { code, message, retryable, retryAfterMs, details } };
}
