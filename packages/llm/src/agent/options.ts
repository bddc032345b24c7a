import type { Agent, Awaitable, Call, Message, Middleware, StandardSchema } from "@shalejs/core";
import { checkOptions, type OptionRule, rules } from "@shalejs/core/toolkit";
import {
  FINITE_COUNT,
  type ModelRequest,
  type ModelResponse,
  type ModelSettings,
  TEXT_LIST,
} from "../model/exchange.ts";
import { type LanguageModelOptions, MODEL_RULES, type SdkModel } from "../model/language-model.ts";
import { isStandardSchema } from "../schema.ts";
import type { Tools } from "../tools/toolbox.ts";
import { type OverrideLimits, RUN_RULES } from "./overrides.ts";

export interface LlmOptions<Out = string> extends ModelSettings, LanguageModelOptions {
  name: string;
  /** What the agent does, for people and for a model that has it as a tool. */
  description?: string;
  /** An id such as "openai:gpt-4.1", a model of the AI SDK, or agents from `languageModel`. */
  model: string | SdkModel | Agent<ModelRequest, ModelResponse>;
  /** The system prompt, or a function that writes it for each call. */
  instructions?: string | ((input: Message, call: Call) => Awaitable<string>);
  tools?: Tools;
  /** The schema of the reply's content. Default: none, so the content is text. */
  output?: StandardSchema<Out>;
  /** The most model requests in one call, besides repairs. Default: 10. */
  maxTurns?: number;
  /** How often the model is asked to correct an answer that does not fit `output`. Default: 1. */
  maxRepairs?: number;
  /** Layers around each model request. The first is outermost. */
  aroundModel?: readonly Middleware[];
  /** Layers around each tool. The first is outermost. */
  aroundTool?: readonly Middleware[];
  /** How far `call.modelSettings` may go, or `false` to ignore them. */
  overrides?: OverrideLimits | false;
}

const LAYERS: OptionRule = {
  expected: "a list of middleware",
  test: (value) => Array.isArray(value) && value.every(rules.function.test),
};

export function checkLlmOptions(options: LlmOptions<unknown>): void {
  checkOptions("llm", options, {
    name: rules.required(rules.text),
    description: rules.text,
    model: rules.required(rules.either(rules.text, rules.object)),
    instructions: {
      expected: "a string or a function",
      test: (value) => typeof value === "string" || typeof value === "function",
    },
    tools: rules.object,
    output: { expected: "a Standard Schema, such as one from zod", test: isStandardSchema },
    maxRepairs: rules.either(FINITE_COUNT, rules.oneOf(0)),
    aroundModel: LAYERS,
    aroundTool: LAYERS,
    overrides: rules.either(rules.object, rules.oneOf(false)),
    ...RUN_RULES,
    ...MODEL_RULES,
  });
  checkOptions("llm overrides", options.overrides || {}, {
    maxTurns: rules.count,
    maxOutputTokens: rules.count,
    providerOptions: TEXT_LIST,
    extraInstructions: rules.boolean,
  });
}
