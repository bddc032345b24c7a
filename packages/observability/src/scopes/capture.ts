import { context, ROOT_CONTEXT } from "@opentelemetry/api";
import { type PhaseKind, type TraceContext, withCall } from "@shalejs/core";
import { checkOptions, encodeValue, phaseKinds, rules } from "@shalejs/core/toolkit";
import { installCarrier } from "../tracing/carrier.ts";
import { type Settled, settle } from "../tracing/tracer.ts";
import { readTrace, writeTrace } from "../tracing/w3c.ts";
import { type AgentScope, currentMarks, type SessionScope, withMarks } from "./marks.ts";
import { AGENT, SESSION } from "./scopes.ts";

/** The open scopes and the position in the trace, as plain data. */
export interface CapturedContext {
  readonly trace?: TraceContext;
  readonly session?: SessionScope;
  readonly agent?: AgentScope;
  readonly phase?: PhaseKind;
}

/** A task on its way to a thread or a process. */
export interface ContextEnvelope<Task> {
  readonly shaleContext: CapturedContext;
  readonly task: Task;
}

const PARTS = {
  trace: rules.object,
  session: rules.object,
  agent: rules.object,
  phase: rules.oneOf(...phaseKinds),
};

/** Takes the context out of this thread, for `withContext`. Deadline and cancellation stay behind. */
export function captureContext(): CapturedContext {
  const { session, agent, phase } = currentMarks();
  const trace = writeTrace(context.active());
  return { session: sendable(session), agent: sendable(agent), phase, trace };
}

/** With its metadata as JSON. A function in there, say, would fail the sending of the task. */
function sendable<Scope extends SessionScope | AgentScope>(scope?: Scope): Scope | undefined {
  if (scope?.metadata === undefined) return scope;
  const entries = Object.entries(scope.metadata).flatMap(([name, value]) => {
    try {
      return [[name, encodeValue(value).json]];
    } catch {
      return [];
    }
  });
  return { ...scope, metadata: Object.fromEntries(entries) };
}

/** Runs `work` in a captured context, and in nothing of the context around it. It starts no span. */
export function withContext<T>(captured: CapturedContext, work: () => T): Settled<T> {
  checkOptions("withContext", captured, PARTS);
  const { trace, session, agent, phase } = captured;
  if (session) checkOptions("withContext's session", session, SESSION);
  if (agent) checkOptions("withContext's agent", agent, AGENT);
  installCarrier();
  const call = { sessionId: session?.sessionId, userId: session?.userId, detached: true };
  return context.with(readTrace(ROOT_CONTEXT, trace), () =>
    withCall(call, () => withMarks({ session, agent, phase }, () => settle(work()))),
  );
}

/**
 * Makes a function that sends each task with the context of the moment. The other end unwraps it
 * with `contextReceiver`.
 *
 * @example
 * const send = contextSender((envelope) => worker.postMessage(envelope));
 */
export function contextSender<Task, Result = void>(
  send: (envelope: ContextEnvelope<Task>) => Result,
): (task: Task) => Result {
  return (task) => send({ shaleContext: captureContext(), task });
}

/**
 * Makes a listener that runs `handle` in the context that each task was sent from. A task that came
 * without one runs in none.
 *
 * @example
 * parentPort.on("message", contextReceiver((task) => withSpan("resize", () => resize(task))));
 */
export function contextReceiver<Task, Result>(
  handle: (task: Task) => Result,
): (received: ContextEnvelope<Task> | Task) => Settled<Result> {
  return (received) =>
    isEnvelope(received)
      ? withContext(received.shaleContext, () => handle(received.task))
      : withContext({}, () => handle(received));
}

function isEnvelope<Task>(
  received: ContextEnvelope<Task> | Task,
): received is ContextEnvelope<Task> {
  return typeof received === "object" && received !== null && "shaleContext" in received;
}
