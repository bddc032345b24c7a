import { encodeValue } from "@shalejs/core";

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

/** The start of a text, never ending in half a character. */
export function cut(text: string, maxChars: number): string {
  if (text.length <= maxChars) return text;
  const splitsPair = (text.codePointAt(maxChars - 1) ?? 0) > 0xffff;
  return `${text.slice(0, splitsPair ? maxChars - 1 : maxChars)}…`;
}

const OPEN_BRACE = "{".charCodeAt(0);

function lenient(): (this: unknown, key: string, value: unknown) => unknown {
  const path: { original: unknown; written: unknown }[] = [];
  return function (key, value) {
    if (typeof value === "bigint") return value.toString();
    if (typeof value !== "object" || value === null) return value;
    while (path.length > 0 && path.at(-1)?.written !== this) path.pop();
    if (path.some(({ original }) => original === value)) return "(circular)";
    // A Buffer has been through its `toJSON` by now.
    const bytes: unknown = Object(this)[key];
    const written = bytes instanceof Uint8Array ? encodeValue(bytes).json : plain(value);
    path.push({ original: value, written });
    return written;
  };
}

function plain(value: object): unknown {
  if (value instanceof Map || value instanceof Set) return [...value];
  return value instanceof Error ? { name: value.name, message: value.message } : value;
}
