import { context, ROOT_CONTEXT, trace } from "@opentelemetry/api";
import { getTraceCarrier, setTraceCarrier, type TraceCarrier } from "@shalejs/core";
import { activeTracer, runInSpan } from "./tracer.ts";
import { readTrace, writeTrace } from "./w3c.ts";

const carrier: TraceCarrier = {
  current: () => writeTrace(context.active()),

  // From the root, because a socket's callbacks run in the context of whichever call opened it.
  run: (incoming, work) => context.with(readTrace(ROOT_CONTEXT, incoming), work),

  async link(name, traces, work) {
    const tracer = activeTracer();
    if (tracer === undefined) return work();
    const links = traces.flatMap((caller) => {
      const position = trace.getSpanContext(readTrace(ROOT_CONTEXT, caller));
      return position ? { context: position } : [];
    });
    return runInSpan(tracer.startSpan(name, { links }, ROOT_CONTEXT), ROOT_CONTEXT, work);
  },
};

/** Lets transports carry OpenTelemetry's context, unless the application has its own carrier. */
export function installCarrier(): void {
  if (getTraceCarrier() === undefined) setTraceCarrier(carrier);
}
