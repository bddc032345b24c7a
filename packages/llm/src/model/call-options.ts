import type { LanguageModelV3CallOptions } from "@ai-sdk/provider";
import { type ModelRequest, pick, SETTING_RULES } from "./exchange.ts";

/** Moves the output schema into the instructions, for a model that has no mode of its own for it. */
export function withSchemaInPrompt({ outputSchema, ...request }: ModelRequest): ModelRequest {
  if (outputSchema === undefined) return request;
  const rule = `Give your final answer as JSON alone, with no other text. It must fit this JSON Schema:\n${JSON.stringify(outputSchema)}`;
  const [first, ...rest] = request.prompt;
  const prompt: ModelRequest["prompt"] =
    first?.role === "system"
      ? [{ ...first, content: `${first.content}\n\n${rule}` }, ...rest]
      : [{ role: "system", content: rule }, ...request.prompt];
  return { ...request, prompt };
}

/** A request as the AI SDK's providers take it. Only known settings pass, so never a header. */
export function callOptions(request: ModelRequest): LanguageModelV3CallOptions {
  const { prompt, tools, outputSchema: schema, settings = {} } = request;
  const { toolChoice = "auto", ...sampling } = pick(settings, SETTING_RULES);
  return {
    ...sampling,
    prompt: [...prompt],
    ...(tools?.length && { tools: [...tools], toolChoice: { type: toolChoice } }),
    ...(schema && { responseFormat: { type: "json", schema } }),
  };
}
