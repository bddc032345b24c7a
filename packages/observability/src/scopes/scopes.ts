import type { Attributes, Span } from "@opentelemetry/api";
import { currentCall, type PhaseKind, toCall, withCall } from "@shalejs/core";
import { checkOptions, type OptionRule, phaseKinds, rules } from "@shalejs/core/toolkit";
import { installCarrier } from "../tracing/carrier.ts";
import { asText } from "../tracing/content.ts";
import type { Settled } from "../tracing/tracer.ts";
import { inPhase, inScope } from "./marked-span.ts";
import { type AgentScope, currentMarks, type SessionScope } from "./marks.ts";

export const SESSION: Record<keyof SessionScope, OptionRule> = {
  sessionId: rules.required(rules.text),
  userId: rules.text,
  parentSessionId: rules.text,
  turn: rules.countOrZero,
  metadata: rules.object,
};

export const AGENT: Record<keyof AgentScope, OptionRule> = {
  id: rules.required(rules.text),
  name: rules.text,
  role: rules.text,
  type: rules.text,
  version: rules.text,
  parentId: rules.text,
  metadata: rules.object,
};

/**
 * Runs `work`, sync or async, as part of a conversation. Every span and log line inside is marked
 * with it, and the calls made inside have its `sessionId` and `userId`.
 *
 * @example
 * await withSession({ sessionId, userId }, () => assistant.process(message(question)));
 */
export function withSession<T>(session: SessionScope, work: (span: Span) => T): Settled<T> {
  checkOptions("withSession", session, SESSION);
  enter("withSession", work);
  const outer = currentMarks().session;
  const same = outer?.sessionId === session.sessionId;
  const own = Object.freeze({
    ...session,
    userId: session.userId ?? outer?.userId,
    parentSessionId: session.parentSessionId ?? (same ? outer.parentSessionId : outer?.sessionId),
  });
  const attributes = { "shale.span.kind": "session", ...flatten("shale.session", own.metadata) };
  const call = (currentCall() ?? toCall()).with({ sessionId: own.sessionId, userId: own.userId });
  return withCall(call, () => inScope({ session: own }, "session", attributes, work));
}

/** Runs `work`, sync or async, as the work of an agent. The agent around it becomes its parent. */
export function withAgent<T>(agent: AgentScope, work: (span: Span) => T): Settled<T> {
  checkOptions("withAgent", agent, AGENT);
  enter("withAgent", work);
  const outer = currentMarks().agent;
  const own = Object.freeze({
    ...agent,
    name: agent.name ?? agent.id,
    parentId: agent.parentId ?? (outer?.id === agent.id ? outer.parentId : outer?.id),
  });
  const attributes = {
    "shale.span.kind": "agent",
    "gen_ai.operation.name": "invoke_agent",
    "gen_ai.agent.id": own.id,
    "gen_ai.agent.name": own.name,
    ...flatten("shale.agent", own.metadata),
  };
  return inScope({ agent: own }, `invoke_agent ${own.name}`, attributes, work);
}

/** Runs `work`, sync or async, as one phase of an agent's work. */
export function withPhase<T>(kind: PhaseKind, work: (span: Span) => T): Settled<T> {
  checkOptions("withPhase", { kind }, { kind: rules.required(rules.oneOf(...phaseKinds)) });
  enter("withPhase", work);
  return inPhase(undefined, kind, work);
}

/** The innermost session. One that began in another process has only its id. */
export function currentSession(): SessionScope | undefined {
  return currentMarks().session;
}

/** The innermost agent of `withAgent`. One in another process has only its id. */
export function currentAgent(): AgentScope | undefined {
  return currentMarks().agent;
}

/** The kind of the innermost phase that names one. */
export function currentPhaseKind(): PhaseKind | undefined {
  return currentMarks().phase;
}

function enter(owner: string, work: unknown): void {
  checkOptions(owner, { work }, { work: rules.required(rules.function) });
  installCarrier();
}

function flatten(prefix: string, metadata: SessionScope["metadata"] = {}): Attributes {
  return Object.fromEntries(
    Object.entries(metadata).map(([name, value]) => [
      `${prefix}.metadata.${name}`,
      typeof value === "number" || typeof value === "boolean" ? value : asText(value),
    ]),
  );
}
