import type { Call, Usage } from "@shalejs/core";
import { getTraceCarrier, type Sighting } from "@shalejs/core/toolkit";

/** What ties a span to a trace and a conversation, and what Shale's layers saw of its call. */
export interface Link {
  traceparent?: string | undefined;
  sessionId?: string | undefined;
  userId?: string | undefined;
  errorCode?: string | undefined;
  kind?: "agent" | "tool";
  attempt?: number;
  /** Read late, as a tracing layer further in fills it after the span has begun. */
  sighting?: Sighting;
  usage?: Usage | undefined;
  events?: object[];
}

/** The link for code that runs now under this call, if there is anything to link to. */
export function linkFor(call: Call | undefined): Link | undefined {
  const traceparent = (getTraceCarrier()?.current() ?? call?.trace)?.traceparent;
  const { sessionId, userId } = call ?? NO_CALL;
  return (traceparent ?? sessionId ?? userId) ? { traceparent, sessionId, userId } : undefined;
}

const NO_CALL: Partial<Call> = {};
const TRACEPARENT = /^[\da-f]{2}-([\da-f]{32})-([\da-f]{16})-/;

/** The `shale` key of a payload, as the dashboard reads it. */
export function linkFields(link: Link): object {
  const { sighting, usage } = link;
  const [, enclosingTrace, enclosingSpan] = TRACEPARENT.exec(link.traceparent ?? "") ?? [];
  const own = sighting?.span;
  return {
    v: 1,
    agent: sighting?.agent,
    kind: link.kind,
    trace_id: own?.traceId ?? enclosingTrace,
    span_id: own?.spanId,
    parent_span_id: own ? undefined : enclosingSpan,
    session_id: link.sessionId,
    user_id: link.userId,
    attempt: link.attempt,
    error_code: link.errorCode,
    usage: usage && usageFields(usage),
    events: link.events,
  };
}

export function usageFields({ requests, inputTokens, outputTokens, costUsd }: Usage): object {
  return { requests, input_tokens: inputTokens, output_tokens: outputTokens, cost_usd: costUsd };
}
