import { AgentError, type Message, message, type Role, type TraceContext } from "@shalejs/core";
import { decodeValue, type EncodedValue, encodeValue } from "@shalejs/core/toolkit";
import { type Fields, isFields, malformed, parseJson } from "./frame.ts";
import { readTimestamp, writeTimestamp } from "./timestamp.ts";

/** How messages are written and read at one end. */
export interface MessageFormat {
  readonly maxDepth: number;
  readonly content: "json" | "text";
}

const NO_METADATA: EncodedValue = { json: Object.freeze({}) };

/** Most messages have no metadata, and need none walked, copied or frozen. */
function isEmpty(value: unknown): boolean {
  if (!isFields(value)) return false;
  for (const _ in value) return false;
  return true;
}

/**
 * Writes a message as plain JSON that any peer reads. What it takes to restore the exact values
 * goes into `shale`, which is absent for a peer that would not use it.
 */
export function writeMessage(
  source: Message,
  { maxDepth, content: style }: MessageFormat,
  shale: Fields | undefined,
  trace?: TraceContext,
): Fields {
  const content = encodeValue(source.content, { name: "content", maxDepth });
  const metadata = isEmpty(source.metadata)
    ? NO_METADATA
    : encodeValue(source.metadata, { name: "metadata", maxDepth });
  const asText = style === "text" && typeof content.json !== "string";
  if (shale) {
    if (content.types) shale.content_types = content.types;
    if (metadata.types) shale.metadata_types = metadata.types;
    if (asText) shale.content_is_json = true;
  } else {
    checkAgenkitLimits(metadata.json as Fields);
  }
  return {
    role: source.role,
    content: asText ? JSON.stringify(content.json) : content.json,
    metadata: trace ? { ...(metadata.json as Fields), trace_context: trace } : metadata.json,
    timestamp: writeTimestamp(source.timestamp),
  };
}

const MAX_METADATA_KEYS = 100;
const MAX_KEY_LENGTH = 50;

/** Agenkit's protocol bounds metadata. Between two Shale ends only the message's size does. */
function checkAgenkitLimits(metadata: Fields): void {
  const keys = Object.keys(metadata);
  const long = keys.find((key) => key.length > MAX_KEY_LENGTH && [...key].length > MAX_KEY_LENGTH);
  if (long === undefined && keys.length <= MAX_METADATA_KEYS) return;
  const found =
    long === undefined
      ? `${keys.length} keys`
      : `a long key, ${JSON.stringify(`${long.slice(0, MAX_KEY_LENGTH)}…`)}`;
  const limits = `${MAX_METADATA_KEYS} keys of up to ${MAX_KEY_LENGTH} characters`;
  throw new AgentError("invalid_output", `metadata has ${found}. Agenkit peers take ${limits}.`);
}

/** The parts of a message off the wire, not yet frozen. */
export interface MessageParts {
  role: Role;
  content: unknown;
  /** Absent if it is empty. */
  metadata: Fields | undefined;
  timestamp: Date;
}

export function readMessageParts(
  source: unknown,
  shale: Fields | undefined,
  maxDepth: number,
  defaultRole: Role,
): MessageParts {
  if (!isFields(source)) throw malformed("it has no message");
  if (source.content === undefined) throw malformed("its message has no content");
  const { content } = source;
  const json = shale?.content_is_json && typeof content === "string" ? parseJson(content) : content;
  const metadata = readMetadata(source.metadata ?? {}, shale?.metadata_types, maxDepth);
  return {
    // Making the message is what checks the role.
    role: (source.role || defaultRole) as Role,
    content: decodeValue({ json, types: shale?.content_types }, { name: "content", maxDepth }),
    metadata,
    timestamp: readTimestamp(source.timestamp),
  };
}

function readMetadata(json: unknown, types: unknown, maxDepth: number): Fields | undefined {
  if (types === undefined && isEmpty(json)) return undefined;
  const metadata = decodeValue({ json, types }, { name: "metadata", maxDepth });
  if (isFields(metadata)) return metadata;
  throw malformed("its metadata is not an object");
}

/** Reads a reply or a chunk. */
export function readReply(source: unknown, shale: Fields | undefined, maxDepth: number): Message {
  const parts = readMessageParts(source, shale, maxDepth, "agent");
  return message(parts.content, parts);
}
