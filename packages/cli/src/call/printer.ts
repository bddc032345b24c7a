import type { Message } from "@shalejs/core";
import { encodeValue } from "@shalejs/core/toolkit";
import { print } from "../output.ts";

/** Shows the answer to one call. */
export interface Printer {
  chunk(chunk: Message): Promise<void>;
  reply(output: Message): Promise<void>;
  /** Ends a line that a chunk left open. */
  end(): Promise<void>;
}

/** Prints content alone: text as it is, and anything else as JSON. */
export function contentPrinter(): Printer {
  let streamed = false;
  let midLine = false;
  const show = (text: string) => {
    if (text !== "") midLine = !text.endsWith("\n");
    return print(text);
  };
  const showContent = (content: unknown, indent?: number) =>
    show(
      typeof content === "string" ? content : `${midLine ? "\n" : ""}${json(content, indent)}\n`,
    );
  return {
    chunk({ content }) {
      streamed = true;
      return showContent(content);
    },
    async reply({ content }) {
      if (!streamed) await showContent(content, 2);
    },
    async end() {
      if (midLine) await show("\n");
    },
  };
}

/** Prints whole messages, one to a line. In a stream, `type` tells the chunks from the reply. */
export function jsonPrinter(streams: boolean): Printer {
  const show = (type: string, { role, content, metadata, timestamp }: Message) =>
    print(`${json({ ...(streams && { type }), role, content, metadata, timestamp })}\n`);
  return {
    chunk: (chunk) => show("chunk", chunk),
    reply: (output) => show("reply", output),
    end: async () => {},
  };
}

/** The codec gives a JSON form to what has none, such as a `Map` or a `BigInt`. */
function json(value: unknown, indent?: number): string {
  return JSON.stringify(encodeValue(value ?? null).json, undefined, indent);
}
