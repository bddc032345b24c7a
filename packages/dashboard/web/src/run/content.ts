import type { Attributes, SpanDetail } from "../api/types.ts";

/** What went into a span and came out, whether it was recorded or traced, and its other attributes. */
export function contentOf({ type, payload, result, attributes: all }: SpanDetail) {
  const { "shale.input": input, "shale.output": output, "shale.error": error, ...attributes } = all;
  // The other fields that the recorder's middleware writes are among the span's facts.
  const isCall = type?.name === "shale:agent" || type?.name === "shale:tool";
  return {
    input: unpacked((isCall ? payload?.input : ifAny(payload)) ?? input),
    output: unpacked((isCall ? result?.output : ifAny(result)) ?? output),
    error: (isCall ? Object(result?.error).message : undefined) ?? error,
    attributes,
  };
}

function ifAny(fields: Attributes | undefined): Attributes | undefined {
  return fields && Object.keys(fields).length > 0 ? fields : undefined;
}

/** Captured content comes as JSON text. It is read only if that changes nothing, not even a digit. */
function unpacked(value: unknown): unknown {
  if (typeof value !== "string" || !/^[[{]/.test(value)) return value;
  try {
    const parsed: unknown = JSON.parse(value);
    return JSON.stringify(parsed) === value ? parsed : value;
  } catch {
    return value;
  }
}
