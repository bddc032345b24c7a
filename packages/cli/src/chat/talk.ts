import { toAgentError } from "@shalejs/core";
import { contentPrinter } from "../call/printer.ts";
import { Exit } from "../exit.ts";
import { print } from "../output.ts";
import type { Conversation } from "./conversation.ts";
import { INTERRUPTED, type Lines } from "./lines.ts";
import { note, takeTurn } from "./turn.ts";

const HELP = "/history shows the conversation, /new starts another, and /exit or Ctrl-D leaves.";

/** Takes turns until the lines end. Only these exact lines are commands; any other is sent. */
export async function talk(conversation: Conversation, lines: Lines): Promise<void> {
  try {
    if (lines.typed) await greet(conversation);
    for (;;) {
      const line = await lines.next();
      const command = line?.trim();
      if (line === undefined || command === "/exit") return;
      if (command === "/help") note(HELP);
      else if (command === "/history") await showHistory(conversation);
      else if (command === "/new") await startNew(conversation);
      else if (command !== "") await say(conversation, line, lines);
    }
  } finally {
    lines.close();
  }
}

async function greet(conversation: Conversation): Promise<void> {
  const resumed = (await conversation.history()).length > 0;
  const session = `${resumed ? "Going on with session" : "Session"} ${conversation.sessionId()}`;
  note(`Talking to ${conversation.agentName}. ${session}.`);
  note(`Ctrl-C cancels a turn. ${HELP}`);
}

async function say(conversation: Conversation, text: string, lines: Lines): Promise<void> {
  const signal = lines.interruption();
  try {
    await takeTurn(conversation, text, signal);
  } catch (thrown) {
    const { code, message, cause } = toAgentError(thrown);
    if (cause instanceof Exit) throw cause;
    const problem = signal.aborted ? "cancelled: The turn was interrupted." : `${code}: ${message}`;
    // In a script, the lines that follow count on this one's answer.
    if (!lines.typed) throw new Exit(signal.aborted ? INTERRUPTED : 1, problem);
    note(`shale: ${problem}`);
  }
}

async function startNew(conversation: Conversation): Promise<void> {
  const old = conversation.sessionId();
  await conversation.startNew();
  note(`This is a new conversation. To go back to the last, give --session ${old}`);
}

async function showHistory(conversation: Conversation): Promise<void> {
  if (conversation.keptByAgent) return note("The agent keeps this conversation.");
  const printer = contentPrinter();
  for (const each of await conversation.history()) {
    await print(`${each.role}: `);
    await printer.chunk(each.content === "" ? { ...each, content: "\n" } : each);
    await printer.end();
  }
}
