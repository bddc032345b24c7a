import type { OverrideLimits, Prices } from "@shalejs/llm";
import type { LlmConfig, ModelConfig } from "../config.ts";
import { LAYERS, layerEntry } from "./layers.ts";
import {
  about,
  COUNT,
  COUNT_OR_ZERO,
  type Fields,
  FRACTION,
  HEADERS,
  JSON_SCHEMA,
  listOf,
  mapping,
  matching,
  oneOf,
  orFalse,
  type Schema,
  SWITCH,
  TEXT,
  TEXTS,
  ZERO_OR_MORE,
} from "./values.ts";

const NUMBER = { title: "a number", type: "number" };

const prices = mapping<Prices>(
  {
    inputPerMillion: ZERO_OR_MORE,
    outputPerMillion: ZERO_OR_MORE,
    cacheReadPerMillion: ZERO_OR_MORE,
    cacheWritePerMillion: ZERO_OR_MORE,
  },
  "inputPerMillion",
  "outputPerMillion",
);

const MODEL: Fields<ModelConfig> = {
  model: matching(/^[a-z-]+:\S/, "a provider and a model, such as openai:gpt-4.1"),
  baseUrl: matching(/^https?:\/\/\S/, "an http or https URL"),
  apiKey: about("Default: the provider's environment variable.", TEXT),
  headers: HEADERS,
  prices: about("In US dollars for a million tokens.", prices),
  nativeOutput: about("Whether the provider's own mode gives typed output.", SWITCH),
};

const overrides = mapping<OverrideLimits>({
  maxTurns: COUNT,
  maxOutputTokens: COUNT,
  providerOptions: TEXTS,
  extraInstructions: SWITCH,
});

// A guard's JSON Schema would have to describe a model request, which is no part of this format.
const { guard: _, ...REQUEST_LAYERS } = LAYERS;

export function llmSchema(tool: Schema): Schema {
  return mapping<LlmConfig>(
    {
      ...MODEL,
      fallbackModels: about(
        "Tried in order for each request that fails.",
        listOf(mapping<ModelConfig>(MODEL, "model"), "models"),
      ),
      instructions: TEXT,
      tools: { title: "a mapping from names to tools", type: "object", additionalProperties: tool },
      output: about("What the reply must fit. Default: text.", JSON_SCHEMA),
      maxTurns: COUNT,
      maxRepairs: COUNT_OR_ZERO,
      aroundModel: about(
        "Layers around each request.",
        listOf(layerEntry(REQUEST_LAYERS), "layers"),
      ),
      overrides: about("How far a caller's settings may go.", orFalse(overrides)),
      maxOutputTokens: COUNT,
      temperature: ZERO_OR_MORE,
      topP: FRACTION,
      topK: ZERO_OR_MORE,
      presencePenalty: NUMBER,
      frequencyPenalty: NUMBER,
      stopSequences: TEXTS,
      seed: { title: "a whole number", type: "integer" },
      toolChoice: oneOf("auto", "required", "none"),
      providerOptions: { title: "a mapping from providers to their options", type: "object" },
    },
    "model",
  );
}
