import type { Message } from "@shalejs/core";
import type { ModelRequest, ModelSettings } from "./exchange.ts";

/** The output cap under a budget, for an agent that has none. Every common model accepts it. */
export const DEFAULT_OUTPUT_CAP = 4096;

/** Room for what a provider adds: a chat template, and its own instructions on tools and schemas. */
const TEMPLATE_TOKENS = 32;
const TOOL_PREAMBLE_TOKENS = 600;

/** Anthropic's smallest thinking budget, which its provider uses when none is given. */
const DEFAULT_THINKING_TOKENS = 1024;

/** More input tokens than a request can have: no tokenizer makes more than one of a byte. */
export function inputTokenBound({ prompt, tools, outputSchema }: ModelRequest): number {
  const bytes = Buffer.byteLength(JSON.stringify([prompt, tools, outputSchema]));
  return bytes + TEMPLATE_TOKENS + (tools?.length || outputSchema ? TOOL_PREAMBLE_TOKENS : 0);
}

/** What the providers of Claude add on top of `maxOutputTokens` for thinking. */
export function thinkingTokens({ providerOptions }: ModelSettings = {}): number {
  const budgets = Object.values(providerOptions ?? {}).map((options) => {
    const { type, budgetTokens } = Object(options.thinking ?? options.reasoningConfig);
    if (type !== "enabled") return 0;
    return budgetTokens > 0 ? Number(budgetTokens) : DEFAULT_THINKING_TOKENS;
  });
  return Math.max(0, ...budgets);
}

/**
 * The most tokens that a model request can use, for a token rate limit:
 * `rateLimit({ perMinute: 200_000, cost: requestTokens })`.
 */
export function requestTokens(input: Message): number {
  const request = input.content as ModelRequest;
  if (!Array.isArray(request?.prompt)) {
    throw new TypeError("requestTokens reads model requests. Put its layer in aroundModel.");
  }
  const output = request.settings?.maxOutputTokens ?? DEFAULT_OUTPUT_CAP;
  return inputTokenBound(request) + output + thinkingTokens(request.settings);
}
