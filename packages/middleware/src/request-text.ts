import { type Message, stringifyValue } from "@shalejs/core";

/** What makes two messages the same request: all of them but the timestamp and the trace. */
export function requestOf({ role, content, metadata }: Message): object {
  return { role, content, metadata: { ...metadata, trace_context: undefined } };
}

/** Text that is equal for equal values, or `undefined` if the codec refuses the value. */
export function comparableText(value: unknown): string | undefined {
  try {
    return stringifyValue(value, { sortKeys: true });
  } catch {
    return undefined;
  }
}
