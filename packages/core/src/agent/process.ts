import type { Call, CallOptions } from "../call/call.ts";
import { isCall } from "../call/context.ts";
import { runCall, toCall } from "../call/current.ts";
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
    const outer = storage?.getStore();
    if (storage === undefined || outer === undefined) return handler(input, call);
    // A call from another process takes nothing from the scope in which its server was started.
    const values = call.hops > outer.call.hops ? undefined : outer.values;
    return storage.run({ call, values }, handler, input, call);
  };

  const accept = (result: Message<Out>): Message<Out> => {
    const output = asMessage(result);
    if (output) return output;
    const problem = `Agent "${name}" returned ${showType(result)}, not a message. Return reply(content).`;
    throw new AgentError("invalid_output", problem, { retryable: false });
  };

  // Each closure is made in a function of its own. V8 would otherwise allocate a scope for it on every
  // call through every layer, whether or not the closure is made.
  const raced = (input: Message<In>, call: Call) => call.race(() => handle(input, call), accept);
  const withOptions = (input: Message<In>, options: CallOptions) =>
    runCall(options, (call) => enter(input, call));

  const enter = (given: Message<In>, call: Call): Promise<Message<Out>> => {
    try {
      const input = asMessage(given);
      if (input === undefined) {
        const problem = `Agent "${name}" was given ${showType(given)}, not a message. Pass message(content).`;
        throw new AgentError("invalid_input", problem);
      }
      if (!prompt) return raced(input, call);
      if (call.cancelled) call.throwIfCancelled();
      return Promise.resolve(handle(input, call));
    } catch (error) {
      return Promise.reject(error);
    }
  };

  const process: Agent<In, Out>["process"] = (input, call) =>
    call == null || isCall(call) ? enter(input, toCall(call)) : withOptions(input, call);
  return Object.assign(process, { [BRAND]: true });
}
