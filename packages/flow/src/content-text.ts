import { inspect } from "node:util";
import { encodeValue } from "@shalejs/core/toolkit";

/** Content as text: a string as it is, and the rest as JSON, if it has such a form. */
export function contentText(content: unknown, indent?: number): string {
  if (typeof content === "string") return content;
  try {
    return JSON.stringify(encodeValue(content).json, undefined, indent);
  } catch {
    return inspect(content);
  }
}
