import { type CallKey, callKey, currentCall, type Message } from "@shalejs/core";
import type { Display } from "./display/display.ts";
import type { FlowHandler } from "./events.ts";
import type { Thread } from "./history/thread.ts";
import type { Turn } from "./history/turn.ts";

/** The conversation of a running flow. */
export interface Conversation {
  readonly sessionId: string | undefined;
  readonly userId: string | undefined;
  /** Its messages within the window, with those of this run so far. */
  history(): readonly Message[];
}

/** A named part of a flow, with a history of its own. */
export interface Phase<Data extends object = Record<string, unknown>> {
  readonly label: string;
  /** Yours to read and change. It is neither stored nor sent. */
  readonly data: Data;
  /** The phase around this one. */
  readonly parent: Phase | undefined;
  /** What an agent that is called in this phase now would be given. */
  history(): readonly Message[];
}

/** What all the calls of one run of a flow share. */
export interface Run {
  readonly flow: string;
  /** Where it was called from, if that is in a flow or a phase. */
  readonly outer: Scope | undefined;
  readonly conversation: Conversation;
  readonly handler: FlowHandler | undefined;
  /** How many calls it has made. */
  steps: number;
  /** Once it has, late results go nowhere. */
  ended: boolean;
}

/** Where in a flow some code is. It rides on the call, so there is no storage of its own. */
export interface Scope {
  /** Absent for a phase or a call outside any flow. */
  readonly run: Run | undefined;
  readonly phase: Phase | undefined;
  readonly display: Display | undefined;
  /** What a phase that shares no context reads. */
  readonly conversation: Thread;
  /** What a call reads. */
  readonly thread: Thread;
  /** Takes a call's turn. Absent where history is read-only. */
  readonly write: ((turn: Turn) => void) | undefined;
  /** Takes the final turn of a phase that persists. */
  readonly persist: ((turn: Turn) => void) | undefined;
}

export const scopeKey: CallKey<Scope> = callKey("flow");

/** The conversation of the flow that this code runs in, also from an agent, a tool or a handler. */
export function currentConversation(): Conversation | undefined {
  return currentCall()?.get(scopeKey)?.run?.conversation;
}

/** The innermost phase that this code runs in. */
export function currentPhase(): Phase | undefined {
  return currentCall()?.get(scopeKey)?.phase;
}

/** The `onEvent` of the flow that this code runs in. */
export function currentHandler(): FlowHandler | undefined {
  return currentCall()?.get(scopeKey)?.run?.handler;
}
