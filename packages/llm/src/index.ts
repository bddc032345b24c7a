export { llm } from "./agent/llm.ts";
export type { LlmOptions } from "./agent/options.ts";
export type { OverrideLimits } from "./agent/overrides.ts";
export { type BudgetOptions, budget, trackUsage } from "./budget.ts";
export type { ModelRequest, ModelResponse, ModelSettings } from "./model/exchange.ts";
export { type LanguageModelOptions, languageModel } from "./model/language-model.ts";
export type { Prices } from "./model/prices.ts";
export { requestTokens } from "./model/token-bound.ts";
export type { ToolLike, Tools } from "./tools/toolbox.ts";
