import { isMessage, type Message, parseValue, reply, stringifyValue } from "@shalejs/core";

/** A reply for the caller that asked first, and the text that everyone else's copy is made from. */
export interface SharedReply {
  readonly reply: Message;
  /** Absent if the codec refuses the reply. */
  readonly text: string | undefined;
}

/** Writes a reply down, less its usage: those who get a copy have spent nothing. */
export function shareReply(output: Message): SharedReply {
  const metadata = { ...output.metadata, usage: undefined };
  try {
    return { reply: output, text: stringifyValue({ ...output, metadata }) };
  } catch {
    return { reply: output, text: undefined };
  }
}

/** Makes a new copy of a reply. Text that is damaged, or in a newer format, gives `undefined`. */
export function copyReply(text: string | undefined): Message | undefined {
  if (text === undefined) return undefined;
  try {
    // The codec leaves out a property that is `undefined`, as content may be.
    const stored = { content: undefined, ...(parseValue(text) as object) };
    return isMessage(stored) ? reply(stored.content, stored) : undefined;
  } catch {
    return undefined;
  }
}
