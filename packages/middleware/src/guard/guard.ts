import {
  type Agent,
  AgentError,
  type Call,
  defineMiddleware,
  type Layer,
  type Message,
  type Middleware,
} from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import { excuse } from "../outcome.ts";
import { comparableText } from "../request-text.ts";
import { applyCheck, checkRule, type GuardCheck, type Side } from "./check.ts";
import { HeldChunks, type HoldLimits } from "./held-chunks.ts";

export interface GuardOptions {
  /** Checks the message. Default: the agent's `inputSchema`, unless `output` is given. */
  input?: GuardCheck;
  /** Checks the reply. Default: the agent's `outputSchema`, unless `input` is given. */
  output?: GuardCheck;
  /** Keeps chunks from the listener until the reply has passed. Default: false. */
  holdChunks?: boolean;
  /** The most chunks held for one call. Default: 100,000. */
  maxHeldChunks?: number;
  /** The most bytes of chunks held for one call. Default: 16 MiB. */
  maxHeldBytes?: number;
}

type GuardPolicy = GuardOptions & HoldLimits;

/**
 * Checks what goes into an agent and what comes out, and fails the call with `invalid_input` or
 * `invalid_output`. Given no check, it enforces the agent's own schemas.
 */
export function guard(options: GuardOptions = {}): Middleware {
  checkOptions("guard", options, {
    input: checkRule,
    output: checkRule,
    holdChunks: rules.boolean,
    maxHeldChunks: rules.count,
    maxHeldBytes: rules.count,
  });
  const { holdChunks = false, maxHeldChunks = 100_000, maxHeldBytes = 16 * 2 ** 20 } = options;
  const policy = { ...options, holdChunks, maxHeldChunks, maxHeldBytes };
  return defineMiddleware("guard", (next) => guardLayer(next, policy), { options: policy });
}

function guardLayer(next: Agent, policy: GuardPolicy): Layer {
  const checks =
    policy.input || policy.output ? policy : { input: next.inputSchema, output: next.outputSchema };
  const rejected = { input: 0, output: 0 };

  const pass = async (side: Side, given: Message, call: Call): Promise<Message> => {
    const check = checks[side];
    let result: Message | AgentError;
    try {
      result = check ? await applyCheck(check, given, call, next.name, side) : given;
    } catch (thrown) {
      // Otherwise one caller's input that trips up the check could open a circuit for all.
      throw side === "input" ? excuse(thrown) : thrown;
    }
    if (!(result instanceof AgentError)) return result;
    rejected[side]++;
    call.report({ type: "guard.rejected", agent: next.name, attributes: { side } });
    throw result;
  };

  const hold = async (input: Message, call: Call): Promise<Message> => {
    const held = new HeldChunks(next.name, policy);
    // As a listener, so that the layers inside count these chunks and do not start over after them.
    const raw = await call.fork({ onChunk: (chunk) => held.add(chunk) }, (fork) =>
      next.process(input, fork),
    );
    const output = await pass("output", raw, call);
    // The chunks would give away what a schema has stripped or rewritten.
    if (sameContent(raw, output)) for (const chunk of held.chunks) await call.emit(chunk);
    return output;
  };

  return {
    async handle(given, call) {
      const input = await pass("input", given, call);
      if (policy.holdChunks && call.streaming) return hold(input, call);
      return pass("output", await next.process(input, call), call);
    },
    state: () => ({ rejectedInputs: rejected.input, rejectedOutputs: rejected.output }),
  };
}

function sameContent(a: Message, b: Message): boolean {
  if (a === b) return true;
  const text = comparableText(a.content);
  return text !== undefined && text === comparableText(b.content);
}
