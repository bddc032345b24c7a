import { type Attributes, type Context, context, propagation } from "@opentelemetry/api";
import { callKey, type PhaseKind } from "@shalejs/core";
import { phaseKinds, scoped, withScoped } from "@shalejs/core/toolkit";

/** A conversation, as `withSession` names it. */
export interface SessionScope {
  readonly sessionId: string;
  /** Default: that of the enclosing session. */
  readonly userId?: string;
  /** Default: the enclosing session, if it is another. */
  readonly parentSessionId?: string;
  /** Which turn of the conversation this is. */
  readonly turn?: number;
  /** Goes on the session's own span. */
  readonly metadata?: Readonly<Record<string, unknown>>;
}

/** Who is at work, as `withAgent` names it. */
export interface AgentScope {
  readonly id: string;
  /** Default: the id. */
  readonly name?: string;
  /** Its part among other agents, such as "orchestrator" or "worker". */
  readonly role?: string;
  /** What it is built as, such as "model" or "graph". */
  readonly type?: string;
  readonly version?: string;
  /** Default: the enclosing agent, if it is another. */
  readonly parentId?: string;
  /** Goes on the agent's own span. */
  readonly metadata?: Readonly<Record<string, unknown>>;
}

/** What the open scopes say of everything inside them. */
export interface Marks {
  readonly session?: SessionScope;
  readonly agent?: AgentScope;
  readonly phase?: PhaseKind;
}

const MARKS = callKey<Marks>("marks");
const SESSION_ENTRY = "shale.session_id";
const AGENT_ENTRY = "shale.agent_id";
const PHASE_ENTRY = "shale.phase";

export const UNMARKED: Marks = Object.freeze({});

/** The marks of the scopes open here, or else those that a caller in another process sent. */
export function currentMarks(within: Context = context.active()): Marks {
  return scoped(MARKS) ?? readMarks(within);
}

export function withMarks<T>(marks: Marks, work: () => T): T {
  return withScoped(MARKS.is(marks), work);
}

/** The marks as span attributes, in a new object. */
export function markAttributes({ session, agent, phase }: Marks): Attributes {
  if (!session && !agent && !phase) return {};
  return {
    "gen_ai.conversation.id": session?.sessionId,
    "user.id": session?.userId,
    "shale.session.parent_id": session?.parentSessionId,
    "shale.session.turn": session?.turn,
    "shale.agent.id": agent?.id,
    "shale.agent.name": agent?.name,
    "shale.agent.role": agent?.role,
    "shale.agent.type": agent?.type,
    "shale.agent.version": agent?.version,
    "shale.agent.parent_id": agent?.parentId,
    "shale.phase": phase,
  };
}

/** The marks that a context's baggage holds. */
export function readMarks(within: Context): Marks {
  const baggage = propagation.getBaggage(within);
  if (baggage === undefined) return UNMARKED;
  const sessionId = baggage.getEntry(SESSION_ENTRY)?.value;
  const id = baggage.getEntry(AGENT_ENTRY)?.value;
  const phase = baggage.getEntry(PHASE_ENTRY)?.value;
  return {
    session: sessionId ? { sessionId } : undefined,
    agent: id ? { id } : undefined,
    phase: phaseKinds.find((kind) => kind === phase),
  };
}

/** `base` with the marks in its baggage. That goes to any server, so it holds no user or metadata. */
export function writeMarks(base: Context, { session, agent, phase }: Marks): Context {
  if (!session && !agent && !phase) return base;
  const entries = {
    [SESSION_ENTRY]: session?.sessionId,
    [AGENT_ENTRY]: agent?.id,
    [PHASE_ENTRY]: phase,
  };
  let baggage = propagation.getBaggage(base) ?? propagation.createBaggage();
  for (const [name, value] of Object.entries(entries)) {
    // Half of a surrogate pair cannot be percent-encoded.
    if (value) baggage = baggage.setEntry(name, { value: value.replace(/\p{Cs}/gu, "\ufffd") });
  }
  return propagation.setBaggage(base, baggage);
}
