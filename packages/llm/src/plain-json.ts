import type { Json } from "@shalejs/core";
import { encodeValue } from "@shalejs/core/toolkit";

/** A copy of a value as a model reads it, which later changes to the value do not reach. */
export function plainJson(value: unknown): Json {
  return JSON.parse(jsonText(value));
}

/** Text as it is, and anything else as JSON. */
export function plainText(value: unknown): string {
  return typeof value === "string" ? value : jsonText(value);
}

/** What the codec refuses, such as a class instance, is written as `JSON.stringify` writes it. */
function jsonText(value: unknown): string {
  try {
    return JSON.stringify(encodeValue(value).json);
  } catch {
    return JSON.stringify(value) ?? "null";
  }
}
