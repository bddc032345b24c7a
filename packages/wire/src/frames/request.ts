import { type Call, type CallChanges, type Message, message } from "@shalejs/core";
import { type Allowance, decodeValue, encodeValue, getTraceCarrier } from "@shalejs/core/toolkit";
import {
  createFrame,
  type Fields,
  type Frame,
  isFields,
  malformed,
  SHALE_VERSION,
} from "./frame.ts";
import { type MessageFormat, readMessageParts, writeMessage } from "./message.ts";
import { readAllowance, writeAllowance } from "./spending.ts";
import { readTrace } from "./trace.ts";

/** Writes a message, and everything about its call that crosses a process boundary. */
export function requestFrame(
  id: string,
  agent: string | undefined,
  input: Message,
  call: Call,
  format: MessageFormat & { readonly delegate: boolean },
  budget?: Allowance,
): Frame {
  const chunks = call.watches("chunks");
  const progress = call.watches("progress");
  const remainingMs = call.remainingMs();
  const shale: Fields = { v: SHALE_VERSION, key: call.idempotencyKey, hops: call.hops + 1 };
  // Rounded up, so that the caller's own limit passes first and names itself in the error.
  if (remainingMs !== Infinity) shale.timeout_ms = Math.ceil(remainingMs);
  if (call.idempotencyKeySupplied) shale.key_supplied = true;
  if (call.attempt > 1) shale.attempt = call.attempt;
  if (call.sessionId !== undefined) shale.session_id = call.sessionId;
  if (call.userId !== undefined) shale.user_id = call.userId;
  if (format.delegate) shale.delegate = true;
  if (call.modelSettings) {
    shale.model_settings = encodeValue(call.modelSettings, { name: "modelSettings" });
  }
  if (budget) shale.budget = writeAllowance(budget);
  if (progress) shale.progress = true;
  if (progress && !chunks) shale.chunks = false;

  const trace = getTraceCarrier()?.current() ?? call.trace;
  const payload = {
    method: chunks || progress ? "stream" : "process",
    agent_name: agent,
    message: writeMessage(input, format, shale, trace),
  };
  return createFrame("request", id, payload, shale);
}

/** A request as a server understands it. Nothing in it is verified. */
export interface Request {
  readonly agent: string | undefined;
  readonly input: Message;
  readonly streams: boolean;
  readonly wantsChunks: boolean;
  readonly wantsProgress: boolean;
  readonly changes: CallChanges;
  /** The most that its models may use, if the caller has a budget. */
  readonly budget: Allowance | undefined;
}

export interface RequestFormat {
  readonly maxDepth: number;
  readonly allowSystemHistory: boolean;
}

export function readRequest({ type, payload, shale }: Frame, format: RequestFormat): Request {
  const { method = "process" } = payload;
  if (type !== "request") throw malformed('its type is not "request"');
  if (method !== "process" && method !== "stream") {
    throw malformed('its method is neither "process" nor "stream"');
  }
  const parts = readMessageParts(payload.message, shale, format.maxDepth, "user");
  const trace = parts.metadata?.trace_context;
  parts.metadata &&= forAgent(parts.metadata, format);

  const streams = method === "stream";
  const changes = shale ? readChanges(shale) : {};
  if (trace !== undefined) changes.trace = readTrace(trace);
  return {
    agent: textField(payload, "agent_name") || undefined,
    input: message(parts.content, parts),
    streams,
    wantsChunks: streams && shale?.chunks !== false,
    wantsProgress: streams && shale?.progress === true,
    changes,
    budget: shale?.budget === undefined ? undefined : readAllowance(shale.budget, "budget"),
  };
}

/** The part of a caller's metadata that the agent sees. */
export function forAgent({ trace_context: _, ...metadata }: Fields, format: RequestFormat): Fields {
  if (!format.allowSystemHistory && Array.isArray(metadata.history)) {
    metadata.history = metadata.history.filter((entry) => entry?.role !== "system");
  }
  return metadata;
}

function readChanges(shale: Fields): CallChanges {
  return {
    timeoutMs: numberField(shale, "timeout_ms"),
    sessionId: textField(shale, "session_id"),
    userId: textField(shale, "user_id"),
    idempotencyKey: textField(shale, "key"),
    idempotencyKeySupplied: shale.key_supplied === true,
    attempt: numberField(shale, "attempt") || undefined,
    hops: numberField(shale, "hops"),
    modelSettings: readModelSettings(shale.model_settings),
  };
}

function readModelSettings(encoded: unknown): Fields | undefined {
  if (encoded === undefined) return undefined;
  const { json, types } = isFields(encoded) ? encoded : ({} as Fields);
  const settings = decodeValue({ json, types }, { name: "modelSettings" });
  if (isFields(settings)) return settings;
  throw malformed("its model_settings are not an object");
}

/** These end up as keys of maps and stores, so they are bounded well below a whole message. */
const MAX_TEXT_LENGTH = 4096;

export function textField(fields: Fields, name: string): string | undefined {
  const value = fields[name] ?? undefined;
  if (value === undefined || (typeof value === "string" && value.length <= MAX_TEXT_LENGTH)) {
    return value;
  }
  throw malformed(`its ${name} is not a string of up to ${MAX_TEXT_LENGTH} characters`);
}

function numberField(fields: Fields, name: string): number | undefined {
  const value = fields[name] ?? undefined;
  if (value === undefined || (typeof value === "number" && value >= 0)) return value;
  throw malformed(`its ${name} is not a number, 0 or more`);
}
