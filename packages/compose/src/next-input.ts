import { type Message, message } from "@shalejs/core";

/**
 * A step's reply as the next step's input. It keeps the history, unless the step gave a new one.
 * It drops the usage, which a cache hit lacks, and which would so change the next step's cache key.
 */
export function nextInput(input: Message, output: Message): Message {
  const { usage, history: own } = output.metadata;
  const history = own === undefined ? input.metadata.history : own;
  if (history === own && usage === undefined) return output;
  const { usage: _, ...kept } = output.metadata;
  const metadata = history === undefined ? kept : { ...kept, history };
  return message(output.content, { ...output, metadata });
}
