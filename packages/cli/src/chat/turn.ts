import { isDeepStrictEqual } from "node:util";
import type { Message, Progress } from "@shalejs/core";
import { contentPrinter } from "../call/printer.ts";
import { oneLine } from "../terminal.ts";
import type { Conversation } from "./conversation.ts";

/** Says something that is no part of the conversation, so it stays out of standard output. */
export function note(text: string): void {
  process.stderr.write(`${oneLine(text)}\n`);
}

/** Sends one message, and prints the answer as it comes, each of a flow's results on a new line. */
export async function takeTurn(
  conversation: Conversation,
  text: string,
  signal: AbortSignal,
): Promise<void> {
  const printer = contentPrinter();
  /** The result that is being printed. */
  let latest: { step: unknown; content: unknown } | undefined;

  async function onChunk(chunk: Message): Promise<void> {
    const { content, metadata } = chunk;
    const before = latest && latest.step === metadata.step ? latest.content : undefined;
    const goesOn = typeof before === "string" && typeof content === "string";
    latest = { step: metadata.step, content: goesOn ? before + content : content };
    // Both start at once, so that nothing else is printed between them.
    await Promise.all([before === undefined && printer.end(), printer.chunk(chunk)]);
  }

  function onProgress({ message }: Progress): void {
    if (typeof message !== "string" || !process.stderr.isTTY) return;
    // If the output is closed, the next chunk says so.
    printer.end().catch(() => {});
    note(`[${message}]`);
  }

  try {
    const output = await conversation.send(text, { signal, onChunk, onProgress });
    // A flow streams its agents' results, and may then reply with something else.
    const ofFlow = conversation.keptByAgent ? /./ : /\./;
    const fromFlow = typeof latest?.step === "string" && ofFlow.test(latest.step);
    if (!latest || (fromFlow && !isDeepStrictEqual(latest.content, output.content))) {
      await printer.end();
      await printer.chunk(output);
    }
  } finally {
    await printer.end();
  }
}
