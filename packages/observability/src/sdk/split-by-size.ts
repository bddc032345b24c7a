import type { Attributes } from "@opentelemetry/api";
import type { ReadableSpan } from "@opentelemetry/sdk-trace";

/**
 * By default a gRPC collector refuses a whole request of over 4 MiB. A character takes three bytes
 * at most, which leaves a quarter for ids, names and numbers.
 */
const MAX_CHARS = 1024 * 1024;

/** Cuts a batch, which the SDK limits only by count, into parts that a collector will take. */
export function splitBySize(spans: readonly ReadableSpan[]): ReadableSpan[][] {
  const parts: ReadableSpan[][] = [];
  let part: ReadableSpan[] = [];
  let room = -1;
  for (const span of spans) {
    let chars = charsIn(span.attributes);
    for (const event of span.events) chars += charsIn(event.attributes);
    if (chars > room) {
      part = [];
      parts.push(part);
      room = MAX_CHARS;
    }
    part.push(span);
    room -= chars;
  }
  return parts;
}

function charsIn(attributes: Attributes = {}): number {
  let chars = 0;
  for (const name in attributes) {
    const value = attributes[name];
    if (typeof value === "string") chars += value.length;
    else if (Array.isArray(value)) chars += value.join().length;
  }
  return chars;
}
