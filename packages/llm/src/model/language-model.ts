import type { LanguageModelV2, LanguageModelV3 } from "@ai-sdk/provider";
import { type Agent, defineAgent } from "@shalejs/core";
import { checkOptions, metered, type OptionRule, rules } from "@shalejs/core/toolkit";
import { inSpan, modelAttributes } from "../spans.ts";
import type { ModelRequest, ModelResponse } from "./exchange.ts";
import { fromV2 } from "./older-model.ts";
import { checkPrices, type Prices } from "./prices.ts";
import { type Connection, HTTP_URL, type ModelSource, modelById } from "./providers.ts";
import { makeRequest } from "./request.ts";
import { inputTokenBound } from "./token-bound.ts";

/** A model object of AI SDK 6 or 5. */
export type SdkModel = LanguageModelV3 | LanguageModelV2;

export interface LanguageModelOptions extends Connection {
  /** Without them there is no cost to report, and no running under `maxCostUsd`. */
  prices?: Prices;
  /**
   * Whether an output schema goes to the provider's own mode, or else into the instructions.
   * Default: true, except for OpenAI-compatible servers.
   */
  nativeOutput?: boolean;
  /** The most input tokens that a request can have, for a budget. Default: its size in bytes. */
  countInputTokens?: (request: ModelRequest) => number | Promise<number>;
}

export const MODEL_RULES: Readonly<Record<keyof LanguageModelOptions, OptionRule>> = {
  baseUrl: HTTP_URL,
  apiKey: rules.text,
  headers: {
    expected: "an object of strings",
    test: (value) =>
      rules.object.test(value) &&
      Object.values(value as object).every((each) => typeof each === "string"),
  },
  prices: rules.object,
  nativeOutput: rules.boolean,
  countInputTokens: rules.function,
};

/**
 * A model as an agent that makes one request for each call. Wrap it or compose it, and give the
 * result to `llm` as its `model`.
 *
 * @example
 * const model = fallback([languageModel("openai:gpt-4.1"), languageModel("ollama:qwen3")]);
 */
export function languageModel(
  model: string | SdkModel,
  options: LanguageModelOptions = {},
): Agent<ModelRequest, ModelResponse> {
  checkOptions("languageModel", options, MODEL_RULES);
  return agentFor("languageModel", sourceOf("languageModel", model, options), options);
}

export function agentFor(
  owner: string,
  source: ModelSource,
  options: LanguageModelOptions,
): Agent<ModelRequest, ModelResponse> {
  const { provider, modelId } = source;
  const { nativeOutput, countInputTokens = inputTokenBound } = options;
  const name = `${provider.split(".")[0]}:${modelId}`;
  const prices = options.prices && checkPrices(owner, options.prices);
  const terms = { name, source, prices, nativeOutput, countInputTokens };

  return defineAgent<ModelRequest, ModelResponse>(
    name,
    ({ content: request }, call) =>
      inSpan(
        "chat",
        modelId,
        () => ({ ...modelAttributes(provider, modelId), "gen_ai.conversation.id": call.sessionId }),
        (span) => metered(call, (own) => own.race(() => makeRequest(request, terms, own, span))),
      ),
    { kind: "model", options: { prices, nativeOutput }, prompt: true },
  );
}

export function sourceOf(
  owner: string,
  model: string | SdkModel,
  options: LanguageModelOptions,
): ModelSource {
  if (typeof model === "string") return modelById(owner, model, options, options.nativeOutput);
  if (typeof model?.doGenerate !== "function") {
    const choices = 'an id such as "openai:gpt-4.1", or a language model of the AI SDK';
    throw new TypeError(`${owner}: the model must be ${choices}.`);
  }
  const current = model.specificationVersion === "v2" ? fromV2(model) : model;
  if (current.specificationVersion !== "v3") {
    const found = `"${model.modelId}" implements ${model.specificationVersion} of the AI SDK's model interface`;
    const advice = "Install its provider's release for AI SDK 6, such as @ai-sdk/openai@3.";
    throw new TypeError(`${owner}: ${found}, and Shale needs v3 or v2. ${advice}`);
  }
  const misplaced = (["baseUrl", "apiKey", "headers"] as const).find((name) => options[name]);
  if (misplaced) {
    throw new TypeError(`${owner}: ${misplaced} is for a model id. Give it to the provider.`);
  }
  return { provider: model.provider, modelId: model.modelId, load: () => current };
}
