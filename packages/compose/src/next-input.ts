import { type Message, message } from "@shalejs/core";

/** A step's reply as the next step's input. It keeps the history, unless the step gave a new one. */
export function nextInput(input: Message, output: Message): Message {
  const { history } = input.metadata;
  if (history === undefined || output.metadata.history !== undefined) return output;
  return message(output.content, { ...output, metadata: { ...output.metadata, history } });
}
