import { AgentError, type Namespace } from "@shalejs/core";

/**
 * A key as UTF-8, one character for each byte. A lone surrogate takes three bytes, like its
 * neighbours (WTF-8). So any text fits, and `<` orders keys by code point, as databases order bytes.
 */
export type ByteKey = string;

/** No UTF-8 holds this byte, so it follows every key. */
export const PAST_ALL_KEYS: ByteKey = "\xff";

/** A namespace and a key must fit in one row of a Postgres index, which takes 2,704 bytes. */
const MAX_NAME_BYTES = 1024;

const NOT_ASCII = /[\u0080-\uffff]/;
const LONE_SURROGATE = /(\p{Surrogate})/u;
const SURROGATE_BYTES = /(\xed[\xa0-\xbf][\x80-\xbf])/;

export function bytesOf(text: string): ByteKey {
  if (!NOT_ASCII.test(text)) return text;
  const parts = text.split(LONE_SURROGATE).map((part, index) => {
    if (index % 2 === 0) return Buffer.from(part).toString("latin1");
    const unit = part.charCodeAt(0);
    return String.fromCharCode(0xed, 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f));
  });
  return parts.join("");
}

export function textOf(key: ByteKey): string {
  if (!NOT_ASCII.test(key)) return key;
  const parts = key.split(SURROGATE_BYTES).map((part, index) => {
    if (index % 2 === 0) return Buffer.from(part, "latin1").toString();
    const low = ((part.charCodeAt(1) & 0x3f) << 6) | (part.charCodeAt(2) & 0x3f);
    return String.fromCharCode(0xd000 | low);
  });
  return parts.join("");
}

export function encodeKey(key: string): ByteKey {
  if (typeof key !== "string") {
    throw new TypeError(`A store's key must be a string, and this is of type ${typeof key}.`);
  }
  const bytes = bytesOf(key);
  checkLength("key", bytes.length);
  return bytes;
}

/** A namespace as a JSON array, which escapes all that a database would not keep as text. */
export function encodeNamespace(namespace: Namespace): string {
  const parts = typeof namespace === "string" ? [namespace] : namespace;
  if (!Array.isArray(parts) || parts.length === 0 || parts.findIndex(isNotText) >= 0) {
    throw new TypeError(
      "A store's namespace must be a string, or an array of one or more strings.",
    );
  }
  const text = JSON.stringify(parts);
  if (text.length * 3 > MAX_NAME_BYTES) checkLength("namespace", Buffer.byteLength(text));
  return text;
}

function isNotText(part: unknown): boolean {
  return typeof part !== "string";
}

function checkLength(what: string, bytes: number): void {
  if (bytes <= MAX_NAME_BYTES) return;
  throw new AgentError(
    "too_large",
    `A store's ${what} may take ${MAX_NAME_BYTES} bytes, and this one takes ${bytes}.`,
  );
}
