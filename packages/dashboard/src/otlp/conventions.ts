import type { Attributes, SpanKind } from "../api/types.ts";
import { amountOf, type Head } from "../runs/part.ts";
import { spendingOf } from "../runs/spending.ts";
import { nameOf, preview } from "../storage/text.ts";

/** By `shale.span.kind`, and then by `gen_ai.operation.name`. */
const KINDS = new Map<unknown, SpanKind>([
  ["session", "session"],
  ["agent", "agent"],
  ["phase", "phase"],
  ["model", "model"],
  ["tool", "tool"],
  ["retrieval", "retrieval"],
  ["decision", "decision"],
  ["message", "message"],
  ["delegation", "delegation"],
  ["internal", "internal"],
  ["invoke_agent", "agent"],
  ["chat", "model"],
  ["text_completion", "model"],
  ["generate_content", "model"],
  ["embeddings", "model"],
  ["execute_tool", "tool"],
]);

/** A span as OTLP has it, before its attributes are read. */
export type Bare = Pick<
  Head,
  "id" | "tracedParent" | "parentIn" | "name" | "service" | "startedAt" | "endedAt" | "events"
> & { readonly isError: boolean };

/** Reads Shale's attributes, and those of OpenTelemetry's conventions for generative AI. */
export function tracedHead(span: Bare, attributes: Attributes): Head {
  const agent = nameOf(attributes["gen_ai.agent.name"]);
  const isCall = agent !== undefined && span.name === `agent.${agent}.process`;
  const kind =
    KINDS.get(attributes["shale.span.kind"] ?? attributes["gen_ai.operation.name"]) ??
    (isCall ? "agent" : "internal");
  const errorCode = span.isError ? errorCodeOf(span, attributes) : undefined;
  return {
    source: "traced",
    id: span.id,
    tracedParent: span.tracedParent,
    parentIn: span.parentIn,
    name: span.name,
    kind,
    callOf: kind === "agent" ? (agent ?? nameOf(attributes["gen_ai.agent.id"])) : undefined,
    inAgent: nameOf(attributes["shale.agent.name"] ?? attributes["shale.agent.id"]),
    service: span.service,
    phase: nameOf(attributes["shale.phase"]),
    model: nameOf(attributes["gen_ai.request.model"] ?? attributes["gen_ai.response.model"]),
    attempt: amountOf(attributes["shale.attempt"]),
    status: !span.isError ? "complete" : errorCode === "cancelled" ? "cancelled" : "failed",
    errorCode,
    startedAt: span.startedAt,
    endedAt: span.endedAt,
    usage: spendingOf(
      attributes["gen_ai.usage.input_tokens"] ?? attributes["gen_ai.usage.prompt_tokens"],
      attributes["gen_ai.usage.output_tokens"] ?? attributes["gen_ai.usage.completion_tokens"],
      attributes["shale.cost_usd"],
    ),
    events: span.events,
    sessionId: nameOf(attributes["gen_ai.conversation.id"] ?? attributes["session.id"]),
    userId: nameOf(attributes["user.id"]),
    turn: amountOf(attributes["shale.session.turn"]),
    input: preview(attributes["shale.input"]),
    output: preview(attributes["shale.output"]),
  };
}

function errorCodeOf({ events }: Bare, attributes: Attributes): string | undefined {
  const exception = events?.findLast(({ name }) => name === "exception");
  return nameOf(attributes["error.type"] ?? exception?.attributes["exception.type"]);
}
