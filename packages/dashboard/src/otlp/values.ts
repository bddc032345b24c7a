import { AgentError } from "@shalejs/core";
import { type Fields, isFields } from "@shalejs/wire";

// Each function reads a value of OTLP as JSON has it, or as the protobuf decoder gives it.

const MAX_DEPTH = 32;
const NONE: readonly Fields[] = [];

/** A number of 64 bits, as protobufjs gives it. */
interface Long {
  readonly high: number;
  readonly low: number;
  readonly unsigned: boolean;
}

export function invalid(problem: string): AgentError {
  return new AgentError("invalid_input", problem);
}

export function listOf(value: unknown, name: string): readonly Fields[] {
  if (value === undefined || value === null) return NONE;
  if (Array.isArray(value) && value.every(isFields)) return value;
  throw invalid(`${name} must be a list of objects.`);
}

/** Gives an id in lower-case hex, or `undefined` if it is empty, all zeros or of another length. */
export function idOf(value: unknown, bytes: number): string | undefined {
  const hex = Buffer.isBuffer(value) ? value.toString("hex") : value;
  if (typeof hex !== "string" || hex.length !== 2 * bytes) return undefined;
  return /^0*[1-9a-f][\da-f]*$/i.test(hex) ? hex.toLowerCase() : undefined;
}

/** Nanoseconds as milliseconds, to the microsecond. Gives `undefined` for none. */
export function timeOf(value: unknown): number | undefined {
  const nanoseconds = numberOf(value);
  return nanoseconds >= 1e6 && nanoseconds < 2 ** 64
    ? Math.round(nanoseconds / 1000) / 1000
    : undefined;
}

export function attributesOf(pairs: unknown, depth = 0): Record<string, unknown> {
  const attributes: Record<string, unknown> = {};
  for (const { key, value } of listOf(pairs, "attributes")) {
    if (typeof key !== "string") continue;
    const read = anyValueOf(value, depth);
    if (key !== "__proto__") attributes[key] = read;
    else Object.defineProperty(attributes, key, { value: read, enumerable: true, writable: true });
  }
  return attributes;
}

function anyValueOf(value: unknown, depth: number): unknown {
  if (!isFields(value)) return null;
  if (depth > MAX_DEPTH) throw invalid(`An attribute nests over ${MAX_DEPTH} levels deep.`);
  // The decoder's objects inherit a default for each field that was not sent.
  const [kind] = Object.keys(value);
  const inner = kind === undefined ? null : value[kind];
  switch (kind) {
    case "stringValue":
      return textOf(inner, kind);
    case "boolValue":
      return inner === true;
    case "intValue":
    case "doubleValue": {
      const number = numberOf(inner);
      const isExact = kind === "intValue" ? Number.isSafeInteger(number) : Number.isFinite(number);
      return isExact ? number : textOf(inner, kind);
    }
    case "bytesValue":
      return Buffer.isBuffer(inner) ? inner.toString("base64") : textOf(inner, kind);
    case "arrayValue":
      return listOf(Object(inner).values, "values").map((item) => anyValueOf(item, depth + 1));
    case "kvlistValue":
      return attributesOf(Object(inner).values, depth + 1);
    default:
      return null;
  }
}

function textOf(value: unknown, name: string): string {
  try {
    return String(value);
  } catch {
    throw invalid(`${name} must be text.`);
  }
}

function numberOf(value: unknown): number {
  if (typeof value !== "object" || value === null) return Number(value);
  const { high, low, unsigned } = value as Long;
  return (unsigned ? high >>> 0 : high) * 2 ** 32 + (low >>> 0);
}
