import type { SpanProcessor } from "@opentelemetry/sdk-trace";
import { SCOPE } from "../tracing/tracer.ts";
import { currentMarks, markAttributes, UNMARKED } from "./marks.ts";

/**
 * Puts the marks of the open scopes on spans that other code makes, such as a model request's or an
 * instrumented database's. `initTracing` has it. Add it to an SDK of your own.
 */
export function scopeProcessor(): SpanProcessor {
  return {
    onStart(span, parent) {
      if (span.instrumentationScope.name === SCOPE) return;
      const marks = currentMarks(parent);
      if (marks !== UNMARKED) span.setAttributes({ ...markAttributes(marks), ...span.attributes });
    },
    onEnd() {},
    forceFlush: () => Promise.resolve(),
    shutdown: () => Promise.resolve(),
  };
}
