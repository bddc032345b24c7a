import { type Attributes, context, type Span, SpanKind, trace } from "@opentelemetry/api";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import { installCarrier } from "../tracing/carrier.ts";
import { runInSpan, type Settled } from "../tracing/tracer.ts";
import { startMarked } from "./marked-span.ts";

const KINDS = {
  internal: SpanKind.INTERNAL,
  model: SpanKind.CLIENT,
  tool: SpanKind.INTERNAL,
  retrieval: SpanKind.CLIENT,
  decision: SpanKind.INTERNAL,
  message: SpanKind.PRODUCER,
  delegation: SpanKind.INTERNAL,
} as const;

export interface SpanOptions {
  /** What the span stands for, which is how the dashboard draws it. Default: "internal". */
  kind?: "internal" | "model" | "tool" | "retrieval" | "decision" | "message" | "delegation";
  attributes?: Attributes;
}

const OPTIONS = { kind: rules.oneOf(...Object.keys(KINDS)), attributes: rules.object };

/**
 * Runs `work`, sync or async, in a span that ends with it. If it throws, the span has the error's
 * code, and the error goes on as it is.
 *
 * @example
 * const hits = await withSpan("search", { kind: "retrieval" }, () => index.search(query));
 */
export function withSpan<T>(name: string, work: (span: Span) => T): Settled<T>;
export function withSpan<T>(
  name: string,
  options: SpanOptions,
  work: (span: Span) => T,
): Settled<T>;
export function withSpan<T>(
  name: string,
  ...rest: [work: (span: Span) => T] | [options: SpanOptions, work: (span: Span) => T]
): Settled<T> {
  const [options, work] = rest.length === 2 ? rest : [{}, rest[0]];
  checkOptions("withSpan", { work }, { work: rules.required(rules.function) });
  const span = start("withSpan", name, options);
  return runInSpan(span, context.active(), () => work(span));
}

/** Starts a span that you end by hand. It is not made current, so it is no other span's parent. */
export function startSpan(name: string, options: SpanOptions = {}): Span {
  return start("startSpan", name, options);
}

/** The span that is current. Without an SDK there is none. */
export function currentSpan(): Span | undefined {
  return trace.getActiveSpan();
}

function start(owner: string, name: string, options: SpanOptions): Span {
  checkOptions(owner, { name }, { name: rules.required(rules.text) });
  checkOptions(owner, options, OPTIONS);
  installCarrier();
  const { kind = "internal", attributes } = options;
  return startMarked(name, { ...attributes, "shale.span.kind": kind }, KINDS[kind]);
}
