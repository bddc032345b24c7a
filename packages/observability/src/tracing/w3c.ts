import {
  type Context,
  defaultTextMapSetter,
  propagation,
  type TextMapGetter,
  trace,
} from "@opentelemetry/api";
import { W3CBaggagePropagator, W3CTraceContextPropagator } from "@opentelemetry/core";
import type { TraceContext } from "@shalejs/core";

// Not the global propagator: the wire speaks W3C whatever the application registered, if anything.
const traceFormat = new W3CTraceContextPropagator();
const baggageFormat = new W3CBaggagePropagator();

const textFields: TextMapGetter<object> = {
  keys: Object.keys,
  get(fields, name) {
    const value: unknown = Reflect.get(fields, name);
    return typeof value === "string" ? value : undefined;
  },
};

/** The trace and baggage of a context in W3C form, if it has a valid span. */
export function writeTrace(from: Context): TraceContext | undefined {
  const fields: Partial<Record<keyof TraceContext, string>> = {};
  traceFormat.inject(from, fields, defaultTextMapSetter);
  if (fields.traceparent === undefined) return undefined;
  // This is what remains of a state that had no valid entry.
  if (fields.tracestate === "") delete fields.tracestate;
  return { ...(fields as TraceContext), ...writeBaggage(from) };
}

export function writeBaggage(from: Context): { baggage?: string } {
  const fields = {};
  baggageFormat.inject(writable(from), fields, defaultTextMapSetter);
  return fields;
}

/** Half of a surrogate pair, which a peer's JSON can hold, makes the propagator throw. */
function writable(from: Context): Context {
  const baggage = propagation.getBaggage(from);
  if (baggage === undefined) return from;
  const broken = baggage
    .getAllEntries()
    .flatMap(([name, { value }]) => (/\p{Cs}/u.test(`${name}=${value}`) ? name : []));
  return broken.length > 0 ? propagation.setBaggage(from, baggage.removeEntries(...broken)) : from;
}

export function readBaggage(base: Context, fields: object): Context {
  return baggageFormat.extract(base, fields, textFields);
}

/** `base` with the trace and baggage that `fields` names. What is malformed is left out. */
export function readTrace(base: Context, fields: unknown): Context {
  if (typeof fields !== "object" || fields === null) return base;
  const traced = traceFormat.extract(base, fields, textFields);
  return hasTrace(traced) ? readBaggage(traced, fields) : base;
}

export function hasTrace(within: Context): boolean {
  const position = trace.getSpanContext(within);
  return position !== undefined && trace.isSpanContextValid(position);
}
