import type { LanguageModelV3FunctionTool } from "@ai-sdk/provider";
import { executeTool, type Tool as SdkTool } from "@ai-sdk/provider-utils";
import {
  type Agent,
  AgentError,
  type Call,
  type CallKey,
  callKey,
  contextKey,
  defineTool,
  isAgent,
  isErrorCode,
  message,
  type Tool,
  toAgent,
} from "@shalejs/core";
import type { ModelRequest } from "../model/exchange.ts";
import { checkOf, isSchema } from "../schema.ts";

/** Any kind of tool, as a Shale tool that takes the arguments as the model wrote them. */
export interface Recognised {
  readonly tool: Tool;
  /** What to show the model. */
  readonly schema: unknown;
  readonly extras?: Pick<
    LanguageModelV3FunctionTool,
    "strict" | "inputExamples" | "providerOptions"
  >;
}

/** What the AI SDK's tools are told of the tool call that runs them. */
export const toolCallKey: CallKey<{ id: string; prompt: ModelRequest["prompt"] }> =
  callKey("toolCall");

type Fields = Record<string, unknown>;
type Run = (args: unknown, call: Call) => unknown;

const ANY_OBJECT = { type: "object", properties: {}, additionalProperties: true };
const TEXT = {
  "~standard": {
    version: 1,
    vendor: "shale",
    validate: (value: unknown) =>
      typeof value === "string" ? { value } : { issues: [{ message: "input must be a string" }] },
    jsonSchema: { input: () => ({ type: "string" }) },
  },
};

/** Whether this is a tool of some kind, and not a record of them. */
export function isToolLike(value: unknown): boolean {
  if (typeof value === "function" || isSchema(value)) return true;
  return methodOf(value) !== undefined || "inputSchema" in Object(value);
}

/** Tells a tool's kind by its shape. */
export function recognise(name: string, given: object): Recognised {
  const source = given as Fields;
  const method = methodOf(given);
  const make = (schema: unknown, run: Run, checked = true): Recognised => {
    const description = (typeof source.description === "string" && source.description) || undefined;
    const inputSchema = checked ? checkOf(schema) : undefined;
    const tool = defineTool({ name, description, inputSchema, execute: run });
    const close = async () => void (typeof source.close === "function" && (await source.close()));
    return { tool: { ...tool, close }, schema: schema ?? ANY_OBJECT };
  };

  if (isSchema(given)) return make(given, (args) => args);
  if (typeof given === "function") return make(source.inputSchema, given as Run);
  if (isAgent(given)) return make(given.inputSchema ?? TEXT, asking(toAgent(given)));
  // A LangChain tool applies its own schema.
  if (method === "invoke" && "schema" in given) return make(source.schema, invoking(source), false);
  if (isSdkTool(source)) {
    const { strict, inputExamples, providerOptions } = source;
    const extras = { strict, inputExamples, providerOptions } as Recognised["extras"];
    return { ...make(source.inputSchema, executing(name, source)), extras };
  }
  if (method === "execute" && source.checksInput === true) {
    return { tool: given as Tool, schema: source.inputSchema ?? ANY_OBJECT };
  }
  if (method === undefined) {
    throw new TypeError(
      `Tool "${name}" has no execute(), invoke() or process(), and is no schema.`,
    );
  }
  const run = (source[method] as Run).bind(given);
  return make(source.inputSchema, async (args, call) => dataOf(await run(args, call)));
}

function methodOf(value: unknown): "process" | "execute" | "invoke" | undefined {
  if (isAgent(value)) return "process";
  return (["execute", "invoke"] as const).find((name) => typeof Object(value)[name] === "function");
}

/** The AI SDK's `tool()` gives back a plain object with a schema and no name. */
function isSdkTool(source: Fields): source is Fields & SdkTool {
  const plain = Object.getPrototypeOf(source) === Object.prototype;
  return plain && source.inputSchema !== undefined && source.name === undefined;
}

function asking(agent: Agent): Run {
  return async (args, call) => (await agent.process(message(args), call)).content;
}

function invoking(source: Fields): Run {
  const invoke = (source.invoke as (args: unknown, config: object) => unknown).bind(source);
  return (args, call) =>
    invoke(args, { signal: call.signal, context: call.get(contextKey), configurable: { call } });
}

function executing(name: string, source: SdkTool): Run {
  if (source.type === "provider" || source.needsApproval) {
    const why = source.needsApproval
      ? "needs approval, which llm() cannot ask for"
      : "is run by the provider, where no layer or budget reaches it";
    throw new TypeError(`Tool "${name}" ${why}.`);
  }
  const execute = source.execute?.bind(source);
  if (execute === undefined) return (args) => args;

  return async (input, call) => {
    const { id: toolCallId = "", prompt = [] } = call.get(toolCallKey) ?? {};
    const options = {
      toolCallId,
      messages: prompt.filter(({ role }) => role !== "system") as never,
      abortSignal: call.signal,
      experimental_context: call.get(contextKey),
      call,
    };
    let output: unknown;
    for await (const step of executeTool({ execute, input, options })) {
      call.throwIfCancelled();
      output = step.output;
    }
    if (source.toModelOutput === undefined) return output;
    const shown = await source.toModelOutput({ toolCallId, input, output });
    return "value" in shown ? shown.value : shown;
  };
}

/** A hand-written Shale tool returns a result. Any other object returns its data. */
function dataOf(returned: unknown): unknown {
  const { success, data, error, code, retryAfterMs } = Object(returned);
  if (success === true && "data" in Object(returned)) return data;
  if (success !== false || typeof error !== "string") return returned;
  throw new AgentError(isErrorCode(code) ? code : "failed", error, { retryAfterMs });
}
