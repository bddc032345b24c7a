import {
  type Context,
  context,
  type ProxyTracerProvider,
  type Span,
  SpanStatusCode,
  type Tracer,
  trace,
} from "@opentelemetry/api";
import { toAgentError } from "@shalejs/core";
import { notify } from "@shalejs/core/toolkit";

export const SCOPE = "@shalejs/observability";

/**
 * The registered SDK's tracer, if there is an SDK. It is looked up for each span, so the SDK may
 * be set up after the agents are, or be replaced.
 */
export function activeTracer(): Tracer | undefined {
  // The API registers every provider behind this proxy, which alone tells whether there is one.
  return (trace.getTracerProvider() as ProxyTracerProvider).getDelegateTracer(SCOPE);
}

/** What sync work gives stays as it is. Anything that can be awaited becomes a promise. */
export type Settled<T> = T extends PromiseLike<infer Value> ? Promise<Value> : T;

/** Awaits a lazy result, such as a flow's call, once and in the present context. */
export function settle<T>(result: T): Settled<T> {
  const awaitable =
    typeof (result as Partial<PromiseLike<unknown>> | undefined)?.then === "function";
  return (awaitable ? Promise.resolve(result) : result) as Settled<T>;
}

/** Runs `work`, sync or async, with `span` active, and ends the span when the work settles. */
export function runInSpan<T>(span: Span, parent: Context, work: () => T): Settled<T> {
  const finish = <Value>(value: Value) => {
    // Ending a span runs the SDK's processors, and a fault in one must not fail the call.
    notify(end, span);
    return value;
  };
  const fail = (thrown: unknown): never => {
    // The code alone: an error's text and stack may quote content or a secret.
    const { code } = toAgentError(thrown);
    span.setAttribute("error.type", code).setStatus({ code: SpanStatusCode.ERROR, message: code });
    throw finish(thrown);
  };

  let result: Settled<T>;
  try {
    result = context.with(trace.setSpan(parent, span), () => settle(work()));
  } catch (thrown) {
    return fail(thrown);
  }
  return result instanceof Promise ? (result.then(finish, fail) as Settled<T>) : finish(result);
}

function end(span: Span): void {
  span.end();
}
