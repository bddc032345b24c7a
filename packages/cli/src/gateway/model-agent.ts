import { fallback } from "@shalejs/compose";
import {
  type Agent,
  AgentError,
  defineMiddleware,
  type Middleware,
  toAgentError,
} from "@shalejs/core";
import { languageModel, llm } from "@shalejs/llm";
import type { LayerConfig, LlmConfig, ModelConfig, UpstreamConfig } from "./config.ts";
import { standardSchema } from "./json-schema.ts";
import type { Place } from "./place.ts";

/** Makes the parts that a model agent has in common with the rest of the file. */
export interface Parts {
  layersAt(entries: readonly LayerConfig[], place: Place): Middleware[];
  toolAt(name: string, config: UpstreamConfig, place: Place): Agent;
}

/** Makes the agent that an `llm` field declares. */
export function modelAgent(
  face: Pick<Agent, "name" | "description">,
  config: LlmConfig,
  place: Place,
  { layersAt, toolAt }: Parts,
): Agent {
  const { model, baseUrl, apiKey, headers, prices, nativeOutput, ...others } = config;
  const { fallbackModels = [], tools = {}, output, aroundModel = [], ...settings } = others;

  const first = modelAt({ model, baseUrl, apiKey, headers, prices, nativeOutput }, place);
  const backups = place.at("fallbackModels").each(fallbackModels);
  const schemaAt = (schema: object | undefined, at: Place) =>
    schema && at.use(() => standardSchema(schema));
  const named = Object.entries(tools).map(([name, { description, input, ...upstream }]) => {
    const at = place.at("tools", name);
    const inputSchema = schemaAt(input, at.at("input"));
    return [name, { ...toolAt(name, upstream, at), description, inputSchema }];
  });

  const options = {
    ...face,
    ...settings,
    model:
      backups.length > 0 ? fallback([first, ...backups.map((each) => modelAt(...each))]) : first,
    tools: Object.fromEntries(named),
    output: schemaAt(output, place.at("output")),
    aroundModel: [ownKey, ...layersAt(aroundModel, place.at("aroundModel"))],
  };
  return place.use(() => llm(options));
}

function modelAt(
  { model, ...options }: ModelConfig,
  place: Place,
): ReturnType<typeof languageModel> {
  return place.use(() => languageModel(model, options));
}

/** Passed on as it is, a provider's refusal would tell callers that their own token is bad. */
const ownKey = defineMiddleware("ownKey", (next) => async (input, call) => {
  try {
    return await next.process(input, call);
  } catch (cause) {
    if (toAgentError(cause).code !== "unauthenticated") throw cause;
    const problem = `The gateway has no key that "${next.name}" accepts. Check its apiKey.`;
    throw new AgentError("unavailable", problem, { cause, retryable: false, expose: false });
  }
});
