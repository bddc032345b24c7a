import type {
  JSONSchema7,
  LanguageModelV3FinishReason,
  LanguageModelV3FunctionTool,
  LanguageModelV3Message,
  LanguageModelV3Reasoning,
  LanguageModelV3Text,
  LanguageModelV3ToolCall,
  SharedV3ProviderOptions,
} from "@ai-sdk/provider";
import { type OptionRule, rules } from "@shalejs/core/toolkit";

/** How a model samples. What is left out is the provider's to choose. */
export interface ModelSettings {
  maxOutputTokens?: number;
  temperature?: number;
  topP?: number;
  topK?: number;
  presencePenalty?: number;
  frequencyPenalty?: number;
  stopSequences?: string[];
  seed?: number;
  /** Whether the model may, must or must not call a tool. "required" holds for one request. */
  toolChoice?: "auto" | "required" | "none";
  /** Passed through, by provider: `{ openai: { reasoningEffort: "low" } }`. */
  providerOptions?: SharedV3ProviderOptions;
}

/** The content of one request to a model. It is plain data, in the AI SDK's shapes. */
export interface ModelRequest {
  readonly prompt: readonly LanguageModelV3Message[];
  readonly tools?: readonly LanguageModelV3FunctionTool[];
  /** What the answer must fit. */
  readonly outputSchema?: JSONSchema7;
  readonly settings?: ModelSettings;
}

export type ResponsePart = LanguageModelV3Text | LanguageModelV3Reasoning | LanguageModelV3ToolCall;

/** The content of a model's reply to one request. */
export interface ModelResponse {
  readonly parts: readonly ResponsePart[];
  readonly finishReason: LanguageModelV3FinishReason["unified"];
  /** The model that answered. */
  readonly model: string;
}

const NUMBER: OptionRule = { expected: "a finite number", test: Number.isFinite };

export const FINITE_COUNT: OptionRule = {
  expected: "a whole number, 1 or more",
  test: (value) => Number.isInteger(value) && rules.count.test(value),
};

export const TEXT_LIST: OptionRule = {
  expected: "a list of non-empty strings",
  test: (value) => Array.isArray(value) && value.every(rules.text.test),
};

const isRecord = (value: unknown) => rules.object.test(value) && !Array.isArray(value);

export const SETTING_RULES: Readonly<Record<keyof ModelSettings, OptionRule>> = {
  maxOutputTokens: FINITE_COUNT,
  temperature: rules.nonNegative,
  topP: rules.fraction,
  topK: rules.nonNegative,
  presencePenalty: NUMBER,
  frequencyPenalty: NUMBER,
  stopSequences: TEXT_LIST,
  seed: { expected: "a whole number", test: Number.isInteger },
  toolChoice: rules.oneOf("auto", "required", "none"),
  providerOptions: {
    expected: "an object of options for each provider, such as { openai: { … } }",
    test: (value) => isRecord(value) && Object.values(value as object).every(isRecord),
  },
};

/** The entries of `source` that `ruleFor` names, less those that are `undefined`. */
export function pick<Source extends object, Name extends keyof Source>(
  source: Source,
  ruleFor: Readonly<Record<Name, OptionRule>>,
): Pick<Source, Name> {
  const entries = Object.entries(source).filter(
    ([name, value]) => value !== undefined && Object.hasOwn(ruleFor, name),
  );
  return Object.fromEntries(entries) as Pick<Source, Name>;
}

export function textOf({ parts }: ModelResponse): string {
  return parts.map((part) => (part.type === "text" ? part.text : "")).join("");
}
