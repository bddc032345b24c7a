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
  message,
  type Tool,
  toAgent,
} from "@shalejs/core";
import { isErrorCode, validate } from "@shalejs/core/toolkit";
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
type Execute = NonNullable<SdkTool["execute"]>;

/** The fields of an AI SDK tool that may be functions, besides `execute`. */
const SDK_FUNCTIONS = /^(onInput\w+|toModelOutput|needsApproval|(in|out)putSchema)$/;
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
  const { name, inputSchema } = Object(value);
  return methodOf(value) !== undefined || inputSchema !== undefined || typeof name === "string";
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
  if (method === "invoke" && "schema" in given) {
    return make(source.schema, invoking(name, source), false);
  }
  if (method === "execute" && source.checksInput === true) {
    return { tool: given as Tool, schema: source.inputSchema ?? ANY_OBJECT };
  }
  const schema = source.inputSchema ?? [source.parameters, source.schema].find(describesArguments);
  if (method === undefined && (schema === undefined || hasCode(source))) {
    throw new TypeError(
      `Tool "${name}" has no execute(), invoke() or process(), and is no schema.`,
    );
  }
  // On an instance of a class, fields with these names mean something else.
  const { strict, inputExamples, providerOptions } = isPlain(source) ? source : ({} as Fields);
  const extras = { strict, inputExamples, providerOptions } as Recognised["extras"];
  const run = executing(name, source as SdkTool, method && (source[method] as Execute).bind(given));
  const unwraps = method !== undefined && !isSdkTool(source);
  const unwrapped: Run = async (args, call) => dataOf(await run(args, call));
  return { ...make(schema, unwraps ? unwrapped : run), extras };
}

/** Other frameworks keep a tool's schema under other names, which may also hold anything else. */
function describesArguments(value: unknown): boolean {
  return isSchema(value) || Object(value).type === "object";
}

function methodOf(value: unknown): "process" | "execute" | "invoke" | undefined {
  if (isAgent(value)) return "process";
  return (["execute", "invoke"] as const).find((name) => typeof Object(value)[name] === "function");
}

/** The AI SDK's `tool()` gives back a plain object with a schema and no name. */
function isSdkTool(source: Fields): boolean {
  return isPlain(source) && source.inputSchema !== undefined && source.name === undefined;
}

function isPlain(source: Fields): boolean {
  return Object.getPrototypeOf(source) === Object.prototype;
}

/** Taken for a bare schema, a tool whose method has another name would seem to run, and not run. */
function hasCode(source: Fields): boolean {
  const isCode = ([field, value]: [string, unknown]) =>
    typeof value === "function" && !SDK_FUNCTIONS.test(field) && !isSchema(value);
  return !isPlain(source) || Object.entries(source).some(isCode);
}

function asking(agent: Agent): Run {
  return async (args, call) => (await agent.process(message(args), call)).content;
}

/** A LangChain tool applies its schema itself, but does not say what is wrong. */
function invoking(name: string, source: Fields): Run {
  const invoke = (source.invoke as (args: unknown, config: object) => unknown).bind(source);
  const schema = checkOf(source.schema);
  const check = { code: "invalid_input", subject: `The input of tool "${name}"` } as const;
  return async (args, call) => {
    if (schema) await validate(schema, args, check);
    const context = call.get(contextKey);
    return invoke(args, { signal: call.signal, context, configurable: { call } });
  };
}

/**
 * No shape tells an AI SDK tool from an object of the user's own. So the second argument is the
 * call, and has the AI SDK's options on it too.
 */
function executing(name: string, source: SdkTool, execute: Execute | undefined): Run {
  if (source.type === "provider" || source.needsApproval) {
    const why = source.needsApproval
      ? "needs approval, which llm() cannot ask for"
      : "is run by the provider, where no layer or budget reaches it";
    throw new TypeError(`Tool "${name}" ${why}.`);
  }
  if (execute === undefined) return (args) => args;

  return async (input, call) => {
    const { id: toolCallId = "", prompt = [] } = call.get(toolCallKey) ?? {};
    const options = Object.assign(call.with({}), {
      toolCallId,
      messages: prompt.filter(({ role }) => role !== "system") as never,
      abortSignal: call.signal,
      experimental_context: call.get(contextKey),
    });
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
  // An API's own answer often has these two among others, such as a cursor.
  const hasNoMore = () => Object.keys(returned as object).length === 2;
  if (success === true && "data" in Object(returned) && hasNoMore()) return data;
  if (success !== false || typeof error !== "string") return returned;
  throw new AgentError(isErrorCode(code) ? code : "failed", error, { retryAfterMs });
}
