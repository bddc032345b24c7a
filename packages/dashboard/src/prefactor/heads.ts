import { type Fields, isFields } from "@shalejs/wire";
import type { SpanEvent, SpanKind } from "../api/types.ts";
import { idOf } from "../otlp/values.ts";
import { briefEvents } from "../runs/events.ts";
import { amountOf, type Head, type Part } from "../runs/part.ts";
import { spendingOf } from "../runs/spending.ts";
import { nameOf, preview } from "../storage/text.ts";
import { timeOf } from "./operations.ts";
import type { Instance, SpanRecord } from "./records.ts";
import { render } from "./template.ts";

/** By a word in the name of a span's type, such as `agent:llm` or `langchain:tool`. */
const KINDS: readonly [RegExp, SpanKind][] = [
  [/\b(llm|model|chat)\b/i, "model"],
  [/\btool\b/i, "tool"],
  [/\bretriev(al|er|e)\b/i, "retrieval"],
  [/\bagent$/i, "agent"],
];

/** What Shale's recorder knows of a span. It may learn some of it only by the span's end. */
export function marksOf({ payload, result }: SpanRecord): Fields {
  const known = (marks: unknown) => (isFields(marks) && marks.v === 1 ? marks : undefined);
  return { ...known(payload.shale), ...known(result?.shale) };
}

export function traceOf(span: SpanRecord): string | undefined {
  return idOf(marksOf(span).trace_id, 16);
}

export function recordedPart(runId: string, span: SpanRecord, instance: Instance): Part {
  const { payload, result = {}, schemaName, startedAt, finishedAt } = span;
  const marks = marksOf(span);
  const called = nameOf(marks.agent);
  const isCall = called !== undefined && marks.kind !== "tool";
  const type = instance.types.find(({ name }) => name === schemaName);
  const error = Object(result.error ?? payload.error);
  const usage = Object(marks.usage);
  const tokens = Object(result.token_usage ?? payload.token_usage);
  const kind = KINDS.find(([word]) => word.test(schemaName.replaceAll("_", " ")))?.[1];
  const holder = span.isLoose ? instance.id : undefined;
  const head: Head = {
    source: "recorded",
    id: span.id,
    tracedParent: idOf(marks.parent_span_id, 8),
    recordedParent: span.parentId ?? holder,
    adoptedBy: span.parentId === undefined ? undefined : holder,
    twin: idOf(marks.span_id, 8),
    // Prefactor's TypeScript client gives each span a name beside its type.
    name: called ?? ("span_id" in payload ? nameOf(payload.name) : undefined) ?? schemaName,
    kind: isCall ? "agent" : (kind ?? "internal"),
    callOf: isCall ? called : undefined,
    inAgent: instance.agent,
    model: kind === "model" ? nameOf(payload.model) : undefined,
    attempt: amountOf(marks.attempt),
    status: span.status,
    errorCode:
      span.status === "complete"
        ? undefined
        : nameOf(marks.error_code ?? error.code ?? error.error_type ?? error.type),
    startedAt,
    endedAt: finishedAt === undefined ? undefined : Math.max(startedAt, finishedAt),
    usage: spendingOf(tokens.prompt_tokens, tokens.completion_tokens, undefined),
    ownUsage: spendingOf(usage.input_tokens, usage.output_tokens, usage.cost_usd),
    events: Array.isArray(marks.events)
      ? briefEvents(eventsOf(marks.events, startedAt))
      : undefined,
    sessionId: nameOf(marks.session_id),
    userId: nameOf(marks.user_id),
    input: preview(payload.input ?? payload.inputs ?? payload.prompt),
    output: preview(result.output ?? result.outputs ?? result.response ?? payload.outputs),
    title: type?.title,
    summary: type?.template === undefined ? undefined : render(type.template, payload, result),
  };
  return { runId, head, body: JSON.stringify(span) };
}

export function instancePart(instance: Instance): Part {
  const { id, agent, status, finishedAt } = instance;
  const startedAt = instance.startedAt ?? instance.insertedAt;
  const head: Head = {
    source: "instance",
    id,
    name: agent,
    kind: "agent",
    callOf: agent,
    status: status === "pending" ? "active" : status,
    startedAt,
    endedAt: finishedAt === undefined ? undefined : Math.max(startedAt, finishedAt),
  };
  return { runId: id, head, body: "{}" };
}

function eventsOf(events: readonly unknown[], startedAt: number): SpanEvent[] {
  return events.filter(isFields).map(({ type, agent, time, attributes }) => ({
    name: nameOf(type) ?? "event",
    at: (typeof time === "string" && timeOf(time)) || startedAt,
    attributes: { ...(isFields(attributes) && attributes), "gen_ai.agent.name": agent },
  }));
}
