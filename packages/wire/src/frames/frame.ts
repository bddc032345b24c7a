import { AgentError } from "@shalejs/core";
import { tooLarge } from "../limits.ts";
import { isoNow } from "./timestamp.ts";

export type Fields = Record<string, unknown>;

/** An Agenkit 1.0 envelope. It is all that a transport sees of a call. */
export interface Frame {
  readonly version: string;
  readonly type: string;
  readonly id: string;
  readonly timestamp?: string;
  readonly payload: Fields;
  /** What Shale adds. Other peers ignore it, and its absence marks them. */
  readonly shale?: Fields;
}

export const VERSION = "1.0";
/** The version of what is under `shale`. Fields may be added within a version. */
export const SHALE_VERSION = 1;
/** The id of an answer to a request that had none to read. */
export const UNKNOWN_ID = "unknown";

const MAX_ID_LENGTH = 256;
const utf8 = new TextDecoder("utf-8", { fatal: true });

export function createFrame(type: string, id: string, payload: Fields, shale?: Fields): Frame {
  return { version: VERSION, type, id, timestamp: isoNow(), payload, shale };
}

/** Whether a frame from a server is the last of its call. */
export function isLast({ type }: Frame): boolean {
  return type === "response" || type === "stream_end" || type === "error";
}

/** A frame as JSON text, with its size in UTF-8. Throws `too_large` past the limit. */
export function serializeFrame(frame: object, maxBytes: number): { text: string; bytes: number } {
  const text = JSON.stringify(frame);
  const bytes = Buffer.byteLength(text);
  if (bytes > maxBytes) throw tooLarge(maxBytes);
  return { text, bytes };
}

/** Parses UTF-8 JSON. The error never quotes the text. */
export function parseJson(data: Uint8Array | string): unknown {
  let text: string;
  try {
    text = typeof data === "string" ? data : utf8.decode(data);
  } catch {
    throw malformed("it is not UTF-8");
  }
  try {
    return JSON.parse(text);
  } catch {
    throw malformed(text === "" ? "it is empty" : "it is not JSON");
  }
}

/** Checks the envelope of parsed JSON. What is inside it is checked where it is read. */
export function readFrame(value: unknown): Frame {
  if (!isFields(value)) throw malformed("it is not a JSON object");
  const { version, type, id, payload, shale } = value;
  if (version !== VERSION) throw malformed(`its version is not "${VERSION}"`);
  if (typeof type !== "string") throw malformed("it has no type");
  if (!isId(id)) throw malformed(`it has no id, or one longer than ${MAX_ID_LENGTH} characters`);
  if (!isFields(payload)) throw malformed("it has no payload");
  if (shale !== undefined && !isFields(shale)) throw malformed("its shale field is not an object");
  return value as unknown as Frame;
}

/** The id to answer a frame with, even one that `readFrame` refused. */
export function idOf(value: unknown): string {
  return isFields(value) && isId(value.id) ? value.id : UNKNOWN_ID;
}

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function malformed(reason: string): AgentError {
  return new AgentError("invalid_input", `A frame could not be read: ${reason}.`);
}

function isId(id: unknown): id is string {
  return typeof id === "string" && id !== "" && id.length <= MAX_ID_LENGTH;
}
