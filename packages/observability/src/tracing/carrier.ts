import { context, ROOT_CONTEXT, trace } from "@opentelemetry/api";
import { currentCall } from "@shalejs/core";
import { getTraceCarrier, setTraceCarrier, type TraceCarrier } from "@shalejs/core/toolkit";
import { inPhase } from "../scopes/marked-span.ts";
import { currentMarks, UNMARKED, withMarks, writeMarks } from "../scopes/marks.ts";
import { activeTracer, runInSpan } from "./tracer.ts";
import { readTrace, writeTrace } from "./w3c.ts";

const carrier: TraceCarrier = {
  current: () => writeTrace(writeMarks(context.active(), currentMarks())),

  // From the root, because a socket's callbacks run in the context of whichever call opened it.
  run: (incoming, work) => context.with(readTrace(ROOT_CONTEXT, incoming), work),

  async link(name, traces, shared) {
    // It runs in the scope of whichever caller set it off, and is no more theirs than the others'.
    const work = () => (currentCall() ? withMarks(UNMARKED, shared) : shared());
    const tracer = activeTracer();
    if (tracer === undefined) return work();
    const links = traces.flatMap((caller) => {
      const position = trace.getSpanContext(readTrace(ROOT_CONTEXT, caller));
      return position ? { context: position } : [];
    });
    return runInSpan(tracer.startSpan(name, { links }, ROOT_CONTEXT), ROOT_CONTEXT, work);
  },

  phase: (label, kind, work) => inPhase(label, kind, () => work()),
};

/** Lets transports carry OpenTelemetry's context, unless the application has its own carrier. */
export function installCarrier(): void {
  if (getTraceCarrier() === undefined) setTraceCarrier(carrier);
}
