import {
  type Agent,
  AgentError,
  type Call,
  type Handler,
  isMessage,
  type Message,
  reply,
  toCall,
} from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";

/** One call that a scripted agent was given. It stays open until the test answers it. */
export interface ScriptedCall<In = unknown, Out = unknown> {
  readonly input: Message<In>;
  readonly call: Call;
  /** Answers with content, or with a whole message. */
  reply(content: Out | Message<Out>): void;
  fail(error: unknown): void;
  emit(content: unknown): Promise<void>;
  /** Resolves with the reason once the call is cancelled. */
  cancelled(): Promise<AgentError>;
}

export interface ScriptedAgent<In = unknown, Out = unknown> extends Agent<In, Out> {
  /** Every call so far, oldest first. */
  readonly calls: readonly ScriptedCall<In, Out>[];
  /** Waits for the oldest call that is past the script and that `next` has not yet given. */
  next(): Promise<ScriptedCall<In, Out>>;
}

/** A scripted answer: an error to throw, a handler to run, or what to reply. */
export type ScriptStep<In = unknown, Out = unknown> =
  Error | Handler<In, Out> | Message<Out> | Content<Out>;

/** `unknown` would swallow the rest of the union, and leave a handler's parameters untyped. */
type Content<Out> = unknown extends Out ? NonNullable<unknown> | null | undefined : Out;

export interface ScriptedAgentOptions<In = unknown, Out = unknown> {
  /** Default: "scripted". */
  name?: string;
  /** Answers for the first calls, in order. Later calls wait for the test. Default: none. */
  script?: readonly ScriptStep<NoInfer<In>, NoInfer<Out>>[];
  /** How many calls it records. It refuses any more. Default: 10,000. */
  maxCalls?: number;
}

/**
 * An agent whose replies the test releases, so that a race needs no sleep. Like the worst real
 * agent, it ignores cancellation.
 *
 * @example
 * const model = scriptedAgent({ script: [new Error("down")] });
 * const pending = wrap(model, retry()).process(message("hi"));
 * (await model.next()).reply("up again");
 */
export function scriptedAgent<In = unknown, Out = unknown>(
  options: ScriptedAgentOptions<In, Out> = {},
): ScriptedAgent<In, Out> {
  checkOptions("scriptedAgent", options, {
    name: rules.text,
    script: { expected: "an array", test: Array.isArray },
    maxCalls: rules.count,
  });
  const { name = "scripted", script = [], maxCalls = 10_000 } = options;
  const calls: ScriptedCall<In, Out>[] = [];
  const waiting = new Map<number, (call: ScriptedCall<In, Out>) => void>();
  let nextIndex = script.length;

  const process: Agent<In, Out>["process"] = (input, given) =>
    new Promise((resolve, reject) => {
      if (calls.length >= maxCalls) {
        const problem = `Agent "${name}" has recorded ${maxCalls} calls. Raise maxCalls.`;
        throw new AgentError("too_large", problem);
      }
      const call = toCall(given);
      const scripted: ScriptedCall<In, Out> = {
        input,
        call,
        reply: (content) =>
          resolve(isMessage(content) ? (content as Message<Out>) : reply(content)),
        fail: reject,
        emit: (content) => call.emit(content),
        cancelled: () => new Promise((heard) => call.onCancel(heard)),
      };
      const index = calls.push(scripted) - 1;
      waiting.get(index)?.(scripted);
      waiting.delete(index);
      if (index >= script.length) return;

      const step = script[index];
      if (step instanceof Error) reject(step);
      else if (typeof step === "function") resolve((step as Handler<In, Out>)(input, call));
      else scripted.reply(step as Out);
    });

  return {
    name,
    calls,
    process,
    async next() {
      const index = nextIndex++;
      return calls[index] ?? new Promise((resolve) => waiting.set(index, resolve));
    },
  };
}
