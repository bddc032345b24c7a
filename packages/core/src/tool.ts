import type { Agent } from "./agent/agent.ts";
import { closeShared, disposable } from "./agent/close.ts";
import { createAgent } from "./agent/define-agent.ts";
import type { Awaitable } from "./awaitable.ts";
import type { Call, CallOptions } from "./call/call.ts";
import { isCall } from "./call/context.ts";
import { runCall } from "./call/current.ts";
import { AgentError } from "./errors/agent-error.ts";
import { type ErrorCode, isErrorCode } from "./errors/codes.ts";
import { toAgentError } from "./errors/to-agent-error.ts";
import { message, reply } from "./message.ts";
import { checkOptions, rules } from "./options.ts";
import { SCHEMA, type StandardSchema, validate } from "./schema.ts";

/** Something an agent can do. A failure is a result, so that a model can read it and go on. */
export interface Tool<Args = unknown, Data = unknown> {
  readonly name: string;
  readonly description?: string;
  readonly inputSchema?: StandardSchema<Args>;
  /** Whether `execute` applies the schema itself, and so takes the arguments as they came. */
  readonly checksInput?: boolean;
  /** Rejects only when the caller's own call is cancelled or out of time. */
  execute(args: Args, call?: CallOptions | Call): Promise<ToolResult<Data>>;
  /** Frees what the tool holds. */
  close?(): void | Promise<void>;
}

export type ToolResult<T> =
  | { success: true; data: T }
  | { success: false; error: string; code?: ErrorCode; retryAfterMs?: number };

export interface ToolOptions<Args, Data> {
  name: string;
  /** What the tool does, for the model that chooses it. */
  description?: string;
  /** Checks the arguments. `execute` gets the schema's output, with its defaults filled in. */
  inputSchema?: StandardSchema<Args>;
  /** Returns the data, or throws. */
  execute(args: Args, call: Call): Awaitable<Data>;
}

/** What each failed result was made from, so that layers see the original and not its summary. */
const thrownFor = new WeakMap<object, unknown>();

/** Makes a tool from a function. Bad arguments and anything thrown become a failed result. */
export function defineTool<Args = unknown, Data = unknown>(
  options: ToolOptions<Args, Data>,
): Tool<Args, Data> {
  checkOptions("defineTool", options, {
    name: rules.required(rules.text),
    description: rules.text,
    inputSchema: SCHEMA,
    execute: rules.required(rules.function),
  });
  const { name, description, inputSchema } = options;
  const check = { code: "invalid_input", subject: `The input of tool "${name}"` } as const;

  const agent = createAgent<Args, Data>(
    name,
    async ({ content }, call) => {
      const args = inputSchema ? await validate(inputSchema, content, check) : content;
      call.throwIfCancelled();
      return reply(await options.execute(args, call));
    },
    { description, inputSchema },
  );
  return agentAsTool(agent, true);
}

/** The tool as layers see it: the arguments are the content, and a failed result is thrown. */
export function toolAsAgent<Args, Data>(tool: Tool<Args, Data>): Agent<Args, Data> {
  const { name, description, inputSchema } = tool;
  return createAgent(
    name,
    async (input, call) => {
      const result = await tool.execute(input.content, call);
      if (result.success) return reply(result.data);
      if (thrownFor.has(result)) throw thrownFor.get(result);
      const code = isErrorCode(result.code) ? result.code : "failed";
      throw new AgentError(code, result.error, { retryAfterMs: result.retryAfterMs });
    },
    { kind: "tool", description, inputSchema, close: () => closeShared(tool) },
  );
}

export function agentAsTool<Args, Data>(
  agent: Agent<Args, Data>,
  checksInput?: boolean,
): Tool<Args, Data> {
  const run = async (args: Args, call: Call): Promise<ToolResult<Data>> => {
    try {
      return { success: true, data: (await agent.process(message(args), call)).content };
    } catch (thrown) {
      if (call.cancelled) throw thrown;
      const { message: error, code, retryAfterMs } = toAgentError(thrown);
      const hint = retryAfterMs === undefined ? undefined : { retryAfterMs };
      const result = { success: false, error, code, ...hint } as const;
      thrownFor.set(result, thrown);
      return result;
    }
  };
  return {
    name: agent.name,
    description: agent.description,
    inputSchema: agent.inputSchema,
    checksInput,
    execute: (args, call) => (isCall(call) ? run(args, call) : runCall(call, (c) => run(args, c))),
    close: agent.close,
    ...disposable,
  };
}
