import { checkOptions, type OptionRule, rules } from "../options.ts";
import { SCHEMA } from "../schema.ts";
import { show } from "../show.ts";
import { type Agent, type Handler, isAgent } from "./agent.ts";
import { closerOf, closeShared, disposable } from "./close.ts";
import { OUTLINE, type Outline } from "./describe.ts";
import { createProcess, keepsContract } from "./process.ts";

export interface AgentOptions<In = unknown, Out = unknown>
  extends Outline,
    Omit<Agent<In, Out>, "name" | "process"> {
  /**
   * Promises that the handler returns a message, and waits only on agents from `toAgent`, on
   * `sleep` and on `call.race`. It then stops on cancel by itself, and is spared the cost of being
   * raced. Default: false.
   */
  prompt?: boolean;
}

const RULES: Readonly<Record<keyof AgentOptions, OptionRule>> = {
  description: { expected: "a string", test: (value) => typeof value === "string" },
  inputSchema: SCHEMA,
  outputSchema: SCHEMA,
  processBatch: rules.function,
  close: rules.function,
  kind: rules.text,
  options: rules.object,
  state: rules.function,
  members: rules.object,
  prompt: rules.boolean,
};

/**
 * Makes an agent from a function.
 *
 * @example
 * const shout = defineAgent<string, string>("shout", (input) => reply(input.content.toUpperCase()));
 */
export function defineAgent<In = unknown, Out = unknown>(
  name: string,
  handle: Handler<In, Out>,
  settings: AgentOptions<In, Out> = {},
): Agent<In, Out> {
  checkOptions("defineAgent", settings, RULES);
  return createAgent(name, handle, settings);
}

/** `defineAgent` for wrappers, which pass on the fields of another's agent or tool as they are. */
export function createAgent<In, Out>(
  name: string,
  handle: Handler<In, Out>,
  settings: AgentOptions<In, Out>,
): Agent<In, Out> {
  if (typeof name !== "string" || name === "") {
    throw new TypeError(`An agent's name must be a non-empty string, not ${show(name)}.`);
  }
  if (typeof handle !== "function") {
    throw new TypeError(`Agent "${name}" needs a function as its handler, not ${show(handle)}.`);
  }
  const { description, inputSchema, outputSchema, processBatch, prompt = false } = settings;
  const { kind, options, state, members } = settings;
  const agent = {
    name,
    process: createProcess(name, handle, prompt),
    description,
    inputSchema,
    outputSchema,
    processBatch,
    close: closerOf([settings, ...Object.values(members ?? [])]),
    ...disposable,
    [OUTLINE]: { kind, options, state, members },
  };
  return agent;
}

/**
 * Gives any object with a name and `process` the guarantees of `defineAgent`: it is handed a Call,
 * its reply is frozen, and a cancelled call rejects at once. Shale's own agents come back as they are.
 */
export function toAgent<In, Out>(agent: Agent<In, Out>): Agent<In, Out> {
  if (!isAgent(agent as unknown)) {
    throw new TypeError(`Expected an agent, with a name and process(), but got ${show(agent)}.`);
  }
  if (keepsContract(agent)) return agent;
  return createAgent(agent.name, (input, call) => agent.process(input, call), {
    ...faceOf(agent),
    processBatch: agent.processBatch?.bind(agent),
    close: () => closeShared(agent),
  });
}

/** What a wrapper keeps of the agent it wraps, besides the name. */
export function faceOf<In, Out>(agent: Agent<In, Out>): AgentOptions<In, Out> {
  const { description, inputSchema, outputSchema } = agent;
  return { description, inputSchema, outputSchema };
}
