import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { AgentError, type Message, parseValue, stringifyValue, toAgentError } from "@shalejs/core";
import { messagesIn, type Turn } from "../history/turn.ts";
import { FORMAT_VERSION, type RequestMark, type TurnRecord } from "./format.ts";

/** The turns of one run, until it succeeds and they are stored. */
export class Draft {
  readonly #flow: string;
  readonly #maxTurns: number;
  readonly #turns: TurnRecord[] = [];

  constructor(flow: string, maxTurns = 10_000) {
    this.#flow = flow;
    this.#maxTurns = maxTurns;
  }

  /** Takes a copy, so that what the flow does with a result later does not change the past. */
  add(turn: Turn): Turn {
    const flow = this.#flow;
    if (this.#turns.length >= this.#maxTurns) {
      const problem = `Flow "${flow}" made over ${this.#maxTurns} turns in one run (maxTurnsPerRun).`;
      throw new AgentError("too_large", problem);
    }
    let text: string;
    try {
      text = stringifyValue(turn, { name: "turn" });
    } catch (cause) {
      const problem = `Flow "${flow}" cannot store a turn. ${toAgentError(cause).message}`;
      throw new AgentError("invalid_output", problem, { cause, retryable: false });
    }
    const messages = messagesIn(parseValue(text)) as Turn;
    this.#turns.push({ v: FORMAT_VERSION, id: randomUUID(), messages });
    return messages;
  }

  messages(): Message[] {
    return this.#turns.flatMap((turn) => turn.messages);
  }

  /** The records to append. The last one holds what a repeat of the request needs. */
  finish(request: RequestMark, output: Message): TurnRecord[] {
    const last = this.#turns.at(-1);
    if (last === undefined) return [];
    const reply = keptReply(output, last.messages);
    return this.#turns.with(-1, { ...last, request, reply });
  }
}

function keptReply(output: Message, turn: Turn): TurnRecord["reply"] {
  // Whoever gets the reply again has spent nothing.
  const { usage: _, ...metadata } = output.metadata;
  const plain = output.role === "agent" && Object.keys(metadata).length === 0;
  if (plain && isDeepStrictEqual(output.content, turn.at(-1)?.content)) return true;
  try {
    return parseValue(stringifyValue({ ...output, metadata })) as Message;
  } catch {
    return undefined;
  }
}
