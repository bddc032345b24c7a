import { type InitTracingOptions, initTracing } from "@shalejs/observability";

/** As much of a span as a waterfall shows. */
export interface Span {
  readonly traceId: string;
  readonly id: string;
  readonly parentId: string | undefined;
  readonly process: string;
  readonly name: string;
  readonly startMs: number;
  readonly endMs: number;
  /** The error code, if it failed. */
  readonly error: string | undefined;
  readonly events: readonly string[];
}

const toMs = ([seconds, nanoseconds]: [number, number]) => seconds * 1e3 + nanoseconds / 1e6;

/**
 * Turns tracing on, and gives a function that takes the spans finished so far. A real service
 * would give only `otlpEndpoint`, and see them in the dashboard or its collector.
 */
export function recordSpans(serviceName: string, otlpEndpoint?: string): () => Promise<Span[]> {
  const spans: Span[] = [];
  const exporter: InitTracingOptions["exporter"] = {
    export(batch, done) {
      for (const span of batch) {
        spans.push({
          traceId: span.spanContext().traceId,
          id: span.spanContext().spanId,
          parentId: span.parentSpanContext?.spanId,
          process: serviceName,
          name: String(span.attributes["gen_ai.agent.name"] ?? span.name),
          startMs: toMs(span.startTime),
          endMs: toMs(span.endTime),
          error: span.attributes["error.type"]?.toString(),
          events: span.events.map(({ name }) => name),
        });
      }
      done({ code: 0 });
    },
    shutdown: async () => {},
  };
  const traces = initTracing({ serviceName, exporter, otlpEndpoint, sampleRatio: 1 });
  return () => traces.flush().then(() => spans.splice(0));
}
