import { AgentError, type LogRecord, type Message, type Namespace } from "@shalejs/core";
import { messagesIn, type Turn } from "../history/turn.ts";

/** A conversation is a log with one record for each turn. */
export const FORMAT_VERSION = 1;

export interface TurnRecord {
  readonly v: typeof FORMAT_VERSION;
  /** Random. It tells this turn from one at the same position in a log that was made anew. */
  readonly id: string;
  readonly messages: Turn;
  /** On the last turn of a run: the request that it answered. */
  readonly request?: RequestMark;
  /** With `request`: the flow's reply, or `true` if that is the last message's content alone. */
  readonly reply?: Message | true;
}

/** What a repeat of a request is known by. */
export interface RequestMark {
  readonly flow: string;
  readonly key: string;
  /** A hash of the message. */
  readonly digest: string;
}

/** Where a conversation's log is. */
export interface Address {
  readonly namespace: Namespace;
  readonly key: string;
  /** The same as one text, for maps. */
  readonly id: string;
}

const NAMESPACE = ["shale", "conversations"];

export function addressOf(sessionId: string, userId: string | undefined): Address {
  if (typeof sessionId !== "string" || sessionId === "") {
    throw new AgentError("invalid_input", "A conversation's sessionId must be a non-empty string.");
  }
  const namespace = userId === undefined ? NAMESPACE : [...NAMESPACE, userId];
  return { namespace, key: sessionId, id: JSON.stringify([sessionId, userId]) };
}

/** Checks a record from a store, and freezes its messages. */
export function readRecord({ position, value }: LogRecord, { key }: Address): TurnRecord {
  const record = (value ?? {}) as { [Field in keyof TurnRecord]?: unknown };
  const refuse = (problem: string) => {
    const text = `Turn ${position} of conversation ${JSON.stringify(key)} ${problem}.`;
    return new AgentError("failed", text, { retryable: false });
  };
  if (typeof record.v === "number" && record.v > FORMAT_VERSION) {
    throw refuse(`has format ${record.v}, and this release reads format ${FORMAT_VERSION}`);
  }
  const messages = messagesIn(record.messages);
  if (record.v !== FORMAT_VERSION || typeof record.id !== "string" || !messages?.length) {
    throw refuse("is damaged, or was not written by a flow");
  }
  return { ...(record as TurnRecord), messages };
}
