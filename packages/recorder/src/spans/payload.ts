import { encodeValue } from "@shalejs/core/toolkit";

/** Any value as JSON. It never throws: what cannot be written is named in its place. */
export function toJson(value: unknown): string {
  try {
    return JSON.stringify(encodeValue(value).json);
  } catch {
    // A class instance, a function, NaN or a cycle.
  }
  try {
    return JSON.stringify(value, lenient()) ?? "null";
  } catch {
    return '{"not_recorded":"It could not be written as JSON."}';
  }
}

/** A payload as a JSON object of bounded length. Another value is put in one, as `value`. */
export function payloadText(payload: unknown, maxChars: number): string {
  if (payload === undefined) return "{}";
  const json = toJson(payload);
  if (json.length > maxChars) {
    const not_recorded = `It had ${json.length} characters, and maxPayloadChars is ${maxChars}.`;
    return JSON.stringify({ not_recorded, start: cut(json, Math.min(maxChars >> 1, 4096)) });
  }
  return json.charCodeAt(0) === OPEN_BRACE ? json : `{"value":${json}}`;
}

/** The fields that a payload is recorded with, out of reach of later changes to it. */
export function fieldsOf(payload: unknown): object {
  if (!isPlain(payload)) {
    const value = copyOf(payload);
    return isPlain(value) ? value : { value };
  }
  try {
    // Field by field, so that a long text which is set again and again is not copied each time.
    return Object.fromEntries(Object.entries(payload).map(([name, one]) => [name, copyOf(one)]));
  } catch {
    // A getter threw.
    return { not_recorded: "It could not be read." };
  }
}

function copyOf(value: unknown): unknown {
  return typeof value === "object" ? JSON.parse(toJson(value)) : value;
}

function isPlain(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  return Object.getPrototypeOf(value) === Object.prototype && !("toJSON" in value);
}

/** The start of a text, never ending in half a character. */
export function cut(text: string, maxChars: number): string {
  if (text.length <= maxChars) return text;
  const splitsPair = (text.codePointAt(maxChars - 1) ?? 0) > 0xffff;
  return `${text.slice(0, splitsPair ? maxChars - 1 : maxChars)}…`;
}

const OPEN_BRACE = "{".charCodeAt(0);

/** Well within the 200 levels that a dashboard takes. */
const MAX_DEPTH = 100;
/** The paths through a web of cycles, such as a socket's, are too many to walk. */
const MAX_TANGLED_OBJECTS = 2000;

function lenient(): (this: unknown, key: string, value: unknown) => unknown {
  const path: { original: unknown; written: unknown }[] = [];
  let [tangled, objects] = [false, 0];
  return function (key, converted) {
    // As it was before its `toJSON`, which for an HTTP client's error gives the request's headers.
    const given: unknown = Object(this)[key];
    const value = given instanceof Error || given instanceof Uint8Array ? given : converted;
    if (typeof value === "bigint") return value.toString();
    if (typeof value !== "object" || value === null) return value;
    while (path.length > 0 && path.at(-1)?.written !== this) path.pop();
    const circular = path.some(({ original }) => original === value);
    const tooDeep = path.length >= MAX_DEPTH;
    tangled ||= circular || tooDeep;
    if (circular) return "(circular)";
    if (tooDeep || (tangled && ++objects > MAX_TANGLED_OBJECTS)) return "(left out)";
    const written = plain(value);
    path.push({ original: value, written });
    return written;
  };
}

function plain(value: object): unknown {
  if (value instanceof Uint8Array) return encodeValue(value).json;
  if (value instanceof Map || value instanceof Set) return [...value];
  if (!(value instanceof Error)) return value;
  const { name, message, code }: Error & { code?: unknown } = value;
  return { name, message, code };
}
