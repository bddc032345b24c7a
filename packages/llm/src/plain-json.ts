import { encodeValue, type Json } from "@shalejs/core";

/** A value as a model reads it. What the codec refuses, such as a class instance, goes by `toJSON`. */
export function plainJson(value: unknown): Json {
  try {
    return encodeValue(value).json;
  } catch {
    return JSON.parse(JSON.stringify(value) ?? "null");
  }
}

/** Text as it is, and anything else as JSON. */
export function plainText(value: unknown): string {
  return typeof value === "string" ? value : JSON.stringify(plainJson(value));
}
