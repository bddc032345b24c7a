import { type Agent, type CallOptions, type Message, message, toAgentError } from "@shalejs/core";
import { remote } from "@shalejs/remote";
import type { Command } from "commander";
import { addConnectionFlags, type ConnectionFlags, connectionFrom } from "../call/connection.ts";
import { parseJsonInput, readText } from "../call/input.ts";
import { contentPrinter, jsonPrinter } from "../call/printer.ts";
import { Exit } from "../exit.ts";
import { wholeNumber } from "../flags.ts";

interface CallFlags extends ConnectionFlags {
  agent?: string;
  stream?: boolean;
  json?: boolean;
  inputJson?: boolean;
  timeoutMs?: number;
  session?: string;
  user?: string;
  idempotencyKey?: string;
  maxMessageBytes: number;
}

/** What a shell reports for a command that Ctrl-C ended. */
const INTERRUPTED = 130;

export function define(command: Command): void {
  command
    .argument("<url>", "the server, such as grpc://127.0.0.1:50051")
    .argument("[text]", "what to send (default: standard input)")
    .option("--agent <name>", "the agent to call, if the server has several")
    .option("--stream", "print chunks as they come")
    .option("--json", "print whole messages as JSON, one to a line")
    .option("--input-json", "read the input as JSON, and send it as structured content")
    .option("--timeout-ms <ms>", "the time for the whole call (default: no limit)", wholeNumber(1))
    .option("--session <id>", "the session that the call belongs to")
    .option("--user <id>", "the user to speak for")
    .option("--idempotency-key <key>", "mark a repeat of an earlier request");
  addConnectionFlags(command)
    .option("--max-message-bytes <bytes>", "the largest message", wholeNumber(1), 16 * 2 ** 20)
    .action(call);
}

async function call(url: string, argument: string | undefined, flags: CallFlags): Promise<void> {
  const { agent: name, maxMessageBytes } = flags;
  const agent = remote(url, { name, maxMessageBytes, ...connectionFrom(flags) });
  const text = await readText(argument, maxMessageBytes);
  const input = message(flags.inputJson ? parseJsonInput(text) : text);
  try {
    await interruptible((signal) => ask(agent, input, flags, signal));
  } finally {
    await agent.close();
  }
}

async function ask(
  agent: Agent,
  input: Message,
  flags: CallFlags,
  signal: AbortSignal,
): Promise<void> {
  const { stream = false, timeoutMs, session: sessionId, user: userId, idempotencyKey } = flags;
  const printer = flags.json ? jsonPrinter(stream) : contentPrinter();
  const options: CallOptions = { signal, timeoutMs, sessionId, userId, idempotencyKey };
  if (stream) options.onChunk = printer.chunk;
  try {
    await printer.reply(await agent.process(input, options));
  } catch (thrown) {
    throw failure(thrown);
  } finally {
    await printer.end();
  }
}

function failure(thrown: unknown): Exit {
  const { code, message, retryAfterMs, cause } = toAgentError(thrown);
  if (cause instanceof Exit) return cause;
  const wait = retryAfterMs === undefined ? "" : ` Try again in ${Math.ceil(retryAfterMs)} ms.`;
  return new Exit(1, `${code}: ${message}${wait}`);
}

/** Runs work that Ctrl-C cancels. */
function interruptible(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  return new Promise((resolve, reject) => {
    process.once("SIGINT", () => {
      controller.abort();
      reject(new Exit(INTERRUPTED, "cancelled: The call was interrupted."));
    });
    work(controller.signal).then(resolve, reject);
  });
}
