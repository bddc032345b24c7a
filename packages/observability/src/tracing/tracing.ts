import { type Context, context, type Span } from "@opentelemetry/api";
import {
  type Agent,
  type Call,
  type CallValue,
  defineMiddleware,
  type Handler,
  type Message,
  type Middleware,
} from "@shalejs/core";
import { checkOptions, rules, type Sighting, sightingKey } from "@shalejs/core/toolkit";
import { currentMarks, markAttributes } from "../scopes/marks.ts";
import { installCarrier } from "./carrier.ts";
import { type ContentOptions, contentCapture } from "./content.ts";
import { eventsTo, listenersIn } from "./listeners.ts";
import { activeTracer, runInSpan } from "./tracer.ts";
import { hasTrace, readTrace } from "./w3c.ts";

export interface TracingOptions extends ContentOptions {}

/**
 * Records each call as the span `agent.<name>.process`, which is active while the agent runs and
 * lasts as long as its stream. What inner layers do, such as a retry, shows as span events. It uses
 * the SDK from `initTracing` or your own, and does nothing while there is none.
 */
export function tracing(options: TracingOptions = {}): Middleware {
  checkOptions("tracing", options, {
    captureContent: rules.boolean,
    redact: rules.function,
    maxContentChars: rules.count,
  });
  installCarrier();
  const layer: Middleware = defineMiddleware("tracing", (next) => traced(next, options, layer), {
    options: { captureContent: options.captureContent ?? false },
    prompt: true,
  });
  return layer;
}

function traced(next: Agent, options: TracingOptions, layer: Middleware): Handler {
  const spanName = `agent.${next.name}.process`;
  const capture = options.captureContent ? contentCapture(next.name, options) : undefined;

  return (input, call) => {
    const tracer = activeTracer();
    if (tracer === undefined) return next.process(input, call);

    const caller = context.active();
    const parent = parentOf(caller, input, call);
    const attributes = markAttributes(currentMarks(parent));
    attributes["gen_ai.agent.name"] = next.name;
    attributes["shale.attempt"] = call.attempt;
    const span = tracer.startSpan(spanName, { attributes }, parent);

    const { values = [], onEvent } = eventsTo(span, call, layer);
    const inner = call.with({
      ...listenersIn(caller, call),
      values: [...values, sighted(next.name, span, call)],
      onEvent,
    });
    const run = () => next.process(input, inner);
    const work = capture && span.isRecording() ? () => capture(span, input, run) : run;
    return runInSpan(span, parent, work);
  };
}

/** Tells a recording layer on the same agent, outside this one or inside, which span is this call's. */
function sighted(agent: string, span: Span, call: Call): CallValue {
  const outer = call.get(sightingKey);
  const joins = outer?.agent === agent && outer.span === undefined;
  const sighting: Sighting = joins ? outer : { agent, span: undefined, recorded: false };
  sighting.span = span.spanContext();
  return sightingKey.is(sighting);
}

/** The active span, or else the trace the call came with, or else the one its message names. */
function parentOf(active: Context, input: Message, call: Call): Context {
  if (hasTrace(active)) return active;
  const arrived = readTrace(active, call.trace);
  return hasTrace(arrived) ? arrived : readTrace(active, input.metadata.trace_context);
}
