import type { Awaitable } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";

/** What a model does with one request. */
export interface ScriptedAnswer {
  /** The text, which streams word by word, or its chunks. */
  text?: string | readonly string[];
  /** A value to answer with as JSON text. */
  json?: unknown;
  /** An `input` that is a string is sent as it stands, so it may be broken JSON. */
  toolCalls?: readonly { readonly name: string; readonly input?: unknown }[];
  /** Default: a token for every four characters. `false` sends no counts. */
  usage?: { readonly inputTokens: number; readonly outputTokens: number } | false;
  /** Refuses the request with this HTTP status. */
  status?: number;
  /** The wait hint that goes with `status`. */
  retryAfterMs?: number;
  /**
   * What goes wrong after the text: the connection is `cut`, the stream has `ended` cleanly but
   * early, `malformed` JSON comes, the provider reports that it is `overloaded`, or all `hang`s.
   */
  fault?: "cut" | "ended" | "malformed" | "overloaded" | "hang";
}

/** One answer for each request in order, or a function that answers any. A string is text. */
export type Script =
  | readonly (string | ScriptedAnswer)[]
  | ((request: SeenRequest) => Awaitable<string | ScriptedAnswer>);

/** One message of a request, in the same shape for every provider. Each tool result is one. */
export interface SeenMessage {
  readonly role: "system" | "user" | "assistant" | "tool";
  readonly text: string;
  readonly toolCalls?: readonly { id: string; name: string; input: unknown }[];
  readonly toolCallId?: string;
}

/** A request as the model got it. */
export interface SeenRequest {
  readonly model: string;
  readonly messages: readonly SeenMessage[];
  /** The names of the tools on offer. */
  readonly tools: readonly string[];
  /** The JSON Schema of the answer, if it was asked for in the provider's own mode. */
  readonly outputSchema?: unknown;
  readonly maxOutputTokens?: number;
  readonly stream: boolean;
  /** All that was sent: the HTTP body, or the AI SDK's call options. */
  readonly body: Readonly<Record<string, unknown>>;
  /** The HTTP headers, at a server. */
  readonly headers?: Readonly<Record<string, unknown>>;
  /** Fires if the caller leaves before the answer ends. */
  readonly signal: AbortSignal;
}

/** An answer with everything worked out. */
export interface Answer extends Pick<ScriptedAnswer, "status" | "retryAfterMs" | "fault"> {
  readonly chunks: readonly string[];
  readonly toolCalls: readonly { id: string; name: string; input: string }[];
  readonly usage?: { readonly inputTokens: number; readonly outputTokens: number };
  readonly finish: "stop" | "length" | "tool-calls";
  /** The text of a refusal. */
  readonly problem: string;
}

const CHARS_PER_TOKEN = 4;
const MAX_KEPT_REQUESTS = 10_000;

/** Plays a script, and keeps the requests. Like a provider, it obeys the output cap. */
export class Player {
  readonly requests: SeenRequest[] = [];
  readonly #script: Script;
  #played = 0;
  #toolCalls = 0;

  constructor(script: Script) {
    if (Array.isArray(script)) script.forEach(checked);
    else if (typeof script !== "function") {
      throw new TypeError("A script is a list of answers, or a function that gives one.");
    }
    this.#script = script;
  }

  async answer(request: SeenRequest): Promise<Answer> {
    if (this.requests.length < MAX_KEPT_REQUESTS) this.requests.push(request);
    const unpaired = unpairedIn(request.messages);
    if (unpaired) return refusal(400, unpaired);

    const script = this.#script;
    const step = typeof script === "function" ? await script(request) : script[this.#played++];
    if (step === undefined) return refusal(400, "The script has no answer for this request.");
    const { text = "", json, toolCalls = [], usage, status, retryAfterMs, fault } = checked(step);
    if (status) return { ...refusal(status, `The script answered ${status}.`), retryAfterMs };

    const whole = json === undefined ? text : JSON.stringify(json);
    const written = typeof whole === "string" ? whole.split(/(?<=\s)(?=\S)/) : whole;
    const calls = toolCalls.map(({ name, input = {} }) => ({
      id: `call_${++this.#toolCalls}`,
      name,
      input: typeof input === "string" ? input : JSON.stringify(input),
    }));
    const cap = request.maxOutputTokens ?? Infinity;
    const wanted = tokensIn([...written, ...calls.map(({ input }) => input)]);
    const cut = wanted > cap;
    const counted = {
      inputTokens: Math.max(1, tokensIn(request.messages.map((each) => each.text))),
      outputTokens: Math.min(wanted, cap),
    };
    return {
      chunks: (cut ? [written.join("").slice(0, cap * CHARS_PER_TOKEN)] : written).filter(Boolean),
      toolCalls: cut ? [] : calls,
      usage: usage === false ? undefined : (usage ?? counted),
      finish: cut ? "length" : calls.length > 0 ? "tool-calls" : "stop",
      fault,
      problem: "",
    };
  }
}

export function refusal(status: number, problem: string): Answer {
  return { chunks: [], toolCalls: [], finish: "stop", status, problem };
}

function checked(step: string | ScriptedAnswer): ScriptedAnswer {
  if (typeof step === "string") return { text: step };
  checkOptions("A scripted answer", step, {
    text: { expected: "text or a list", test: (v) => typeof v === "string" || Array.isArray(v) },
    json: { expected: "a value", test: () => true },
    toolCalls: { expected: "a list", test: Array.isArray },
    usage: rules.either(rules.object, rules.oneOf(false)),
    status: { expected: "400 to 599", test: (value) => /^[45]\d\d$/.test(String(value)) },
    retryAfterMs: rules.nonNegative,
    fault: rules.oneOf("cut", "ended", "malformed", "overloaded", "hang"),
  });
  return step;
}

function tokensIn(texts: readonly string[]): number {
  return Math.ceil(texts.reduce((sum, text) => sum + text.length, 0) / CHARS_PER_TOKEN);
}

/** Providers refuse a tool call with no result, a result with no call, and an id used twice. */
function unpairedIn(messages: readonly SeenMessage[]): string | undefined {
  const used = new Set<string>();
  const open = new Set<string>();
  for (const { role, toolCalls = [], toolCallId = "" } of messages) {
    if (role === "tool" && !open.delete(toolCallId))
      return `Result ${toolCallId} has no tool call.`;
    if (role !== "tool" && open.size > 0) break;
    for (const { id } of toolCalls) {
      if (used.has(id)) return `Two tool calls have the id ${id}.`;
      used.add(id);
      open.add(id);
    }
  }
  return open.size > 0 ? `Tool call ${[...open].join(", ")} has no result.` : undefined;
}
