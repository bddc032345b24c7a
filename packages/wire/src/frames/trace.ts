import type { TraceContext } from "@shalejs/core";
import { isFields } from "./frame.ts";

const TRACEPARENT = /\b[0-9a-f]{2}-[0-9a-f]{32}-[0-9a-f]{16}-[0-9a-f]{2}\b/;
const MAX_FIELD_LENGTH = 8192;

/** Reads W3C trace fields from `metadata.trace_context` or from headers. A bad one is no trace. */
export function readTrace(source: unknown): TraceContext | undefined {
  // Over gRPC, Python and Go print the object in their own syntax. The parent can still be found.
  const fields = isFields(source) ? source : { traceparent: source };
  const traceparent = TRACEPARENT.exec(text(fields.traceparent) ?? "")?.[0];
  if (traceparent === undefined) return undefined;
  const [tracestate, baggage] = [text(fields.tracestate), text(fields.baggage)];
  return { traceparent, ...(tracestate && { tracestate }), ...(baggage && { baggage }) };
}

function text(value: unknown): string | undefined {
  return typeof value === "string" && value.length <= MAX_FIELD_LENGTH ? value : undefined;
}
