import { isMessage, type Message, message, reply } from "@shalejs/core";
import { turnsKey } from "@shalejs/flow";
import type { BridgeContext } from "@shalejs/wire";
import type { SendEvent } from "../event-stream.ts";
import { checkFinished } from "../paused.ts";
import { newHead, textOf } from "./items.ts";
import type { Owner } from "./stored.ts";
import { Transcript } from "./transcript.ts";
import type { Turns, Versioned } from "./turns.ts";

/** A stored user message that waits for its answer. */
export interface Question {
  readonly context: BridgeContext;
  readonly owner: Owner;
  readonly turns: Turns;
  readonly turn: Versioned;
  readonly history: readonly Message[];
  /** Fires when the thread is deleted. */
  readonly signal: AbortSignal;
}

/** Calls the agent, sends what it does, and stores that however the call ends. */
export async function answer(question: Question, send: SendEvent): Promise<void> {
  const { context, turns, turn } = question;
  const [asked] = turn.items;
  const head = (prefix: "msg" | "wf") => newHead(prefix, asked.thread_id, turn.number);
  const transcript = new Transcript(head, send, context.settings.maxMessageBytes);
  const failures: unknown[] = [];

  const history = await call(question, transcript).catch((thrown) => {
    failures.push(thrown);
    // The user can see these, and may well refer to them next.
    return [message(textOf(asked)), ...transcript.texts.map((text) => reply(text))];
  });
  transcript.close();
  await turns
    .save({ ...turn, items: [asked, ...transcript.items], history })
    .catch((thrown) => failures.push(thrown));

  const [error] = failures.map((thrown) => context.report(thrown));
  if (error === undefined) return;
  const allow_retry = error.retryable || error.code === "circuit_open";
  void send({ type: "error", code: "custom", message: error.message, allow_retry });
}

/** Gives the messages that this turn adds to the history. */
async function call(question: Question, transcript: Transcript): Promise<Message[]> {
  const { context, owner, turn, history, signal } = question;
  const [asked] = turn.items;
  const { content, inference_options } = asked;
  const text = textOf(asked);
  const input = message(text, { metadata: { history, chatkit: { content, inference_options } } });
  // By flow, so that a run which a layer made again replaces the one before it.
  const written = new Map<string, Message[]>();

  const output = await context.call(owner.agent, input, {
    sessionId: asked.thread_id,
    userId: owner.userId,
    signal,
    values: [turnsKey.is((flow, messages) => void written.set(flow, messages))],
    onChunk: (chunk) => transcript.write(context.json(chunk.content ?? null), chunk.metadata.step),
    onProgress: (event) => transcript.progress(event),
  });
  checkFinished(output, owner.agent, "ChatKit");
  await transcript.reply(context.json(output.content ?? null));

  if (written.size > 0) return [...written.values()].flat();
  const { turn: steps } = output.metadata;
  const tools = Array.isArray(steps) ? steps.filter(isToolStep) : [];
  return [message(text), ...tools, reply(output.content ?? null)];
}

/** Nothing that an agent returns enters the history as the user's word, or the system's. */
function isToolStep(step: unknown): step is Message {
  return isMessage(step) && step.role !== "user" && step.role !== "system";
}
