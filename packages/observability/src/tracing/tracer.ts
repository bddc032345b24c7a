import {
  type Context,
  context,
  type ProxyTracerProvider,
  type Span,
  SpanStatusCode,
  type Tracer,
  trace,
} from "@opentelemetry/api";
import { notify, toAgentError } from "@shalejs/core";

const SCOPE = "@shalejs/observability";

/**
 * The registered SDK's tracer, if there is an SDK. It is looked up for each span, so the SDK may
 * be set up after the agents are, or be replaced.
 */
export function activeTracer(): Tracer | undefined {
  // The API registers every provider behind this proxy, which alone tells whether there is one.
  return (trace.getTracerProvider() as ProxyTracerProvider).getDelegateTracer(SCOPE);
}

/** Runs `work` with `span` active, and ends the span when the work settles. */
export async function runInSpan<T>(
  span: Span,
  parent: Context,
  work: () => Promise<T>,
): Promise<T> {
  try {
    return await context.with(trace.setSpan(parent, span), work);
  } catch (thrown) {
    // The code alone: an error's text and stack may quote content or a secret.
    const { code } = toAgentError(thrown);
    span.setAttribute("error.type", code).setStatus({ code: SpanStatusCode.ERROR, message: code });
    throw thrown;
  } finally {
    // Ending a span runs the SDK's processors, and a fault in one must not fail the call.
    notify(end, span);
  }
}

function end(span: Span): void {
  span.end();
}
