import type { Call } from "../call/call.ts";
import { isCall } from "../call/context.ts";
import { runCall } from "../call/current.ts";
import { processWide } from "../call/process-wide.ts";
import { AgentError } from "../errors/agent-error.ts";
import { asMessage, type Message } from "../message.ts";
import { showType } from "../show.ts";
import type { Agent, Handler } from "./agent.ts";

const BRAND = Symbol.for("shale.process-method");

/** Whether the agent's `process` was made here, and so keeps every promise of the contract. */
export function keepsContract(agent: Agent): boolean {
  return BRAND in agent.process;
}

/**
 * Makes the `process` that every agent and layer is entered through. It hands the handler a frozen
 * message and a Call, never throws, and rejects as soon as the call is cancelled. A `prompt`
 * handler does that last part itself, which saves it two promises on each call.
 */
export function createProcess<In, Out>(
  name: string,
  handler: Handler<In, Out>,
  prompt: boolean,
): Agent<In, Out>["process"] {
  const handle: Handler<In, Out> = (input, call) => {
    const { storage } = processWide;
    if (storage?.getStore() === undefined) return handler(input, call);
    return storage.run(call, handler, input, call);
  };

  const accept = (result: Message<Out>): Message<Out> => {
    const output = asMessage(result);
    if (output) return output;
    const problem = `Agent "${name}" returned ${showType(result)}, not a message. Return reply(content).`;
    throw new AgentError("invalid_output", problem, { retryable: false });
  };

  const enter = (given: Message<In>, call: Call): Promise<Message<Out>> => {
    try {
      const input = asMessage(given);
      if (input === undefined) {
        const problem = `Agent "${name}" was given ${showType(given)}, not a message. Pass message(content).`;
        throw new AgentError("invalid_input", problem);
      }
      if (!prompt) return call.race(() => handle(input, call), accept);
      if (call.cancelled) call.throwIfCancelled();
      return Promise.resolve(handle(input, call));
    } catch (error) {
      return Promise.reject(error);
    }
  };

  const process: Agent<In, Out>["process"] = (input, call) =>
    isCall(call) ? enter(input, call) : runCall(call, (made) => enter(input, made));
  return Object.assign(process, { [BRAND]: true });
}
