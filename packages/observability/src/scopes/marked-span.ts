import {
  type Attributes,
  context,
  INVALID_SPAN_CONTEXT,
  type Span,
  type SpanKind,
  trace,
} from "@opentelemetry/api";
import type { PhaseKind } from "@shalejs/core";
import { activeTracer, runInSpan, type Settled } from "../tracing/tracer.ts";
import { currentMarks, type Marks, markAttributes, withMarks } from "./marks.ts";

/** A span with the current marks. Without an SDK it records nothing, and stands for its parent. */
export function startMarked(name: string, own: Attributes, kind?: SpanKind): Span {
  const attributes = { ...markAttributes(currentMarks()), ...own };
  return (
    activeTracer()?.startSpan(name, { attributes, kind }) ??
    trace.wrapSpanContext(trace.getSpanContext(context.active()) ?? INVALID_SPAN_CONTEXT)
  );
}

/** Runs `work` with more marks, in a span of its own. */
export function inScope<T>(
  marks: Marks,
  spanName: string,
  attributes: Attributes,
  work: (span: Span) => T,
): Settled<T> {
  return withMarks({ ...currentMarks(), ...marks }, () => {
    const span = startMarked(spanName, attributes);
    return runInSpan(span, context.active(), () => work(span));
  });
}

/** A phase that names no kind keeps that of the phase around it. */
export function inPhase<T>(
  label: string | undefined,
  kind: PhaseKind | undefined,
  work: (span: Span) => T,
): Settled<T> {
  const attributes = { "shale.span.kind": "phase", "shale.phase.label": label };
  return inScope(kind ? { phase: kind } : {}, `phase ${label ?? kind}`, attributes, work);
}
