import type { LanguageModelV3Usage } from "@ai-sdk/provider";
import type { Usage } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";

/** What a model costs, in US dollars for a million tokens. */
export interface Prices {
  inputPerMillion: number;
  outputPerMillion: number;
  /** For input that the provider read from its cache. Default: `inputPerMillion`. */
  cacheReadPerMillion?: number;
  /** For input that the provider wrote to its cache. Default: `inputPerMillion`. */
  cacheWritePerMillion?: number;
}

const MILLION = 1_000_000;

export function checkPrices(owner: string, prices: Prices): Required<Prices> {
  checkOptions(`${owner} prices`, prices, {
    inputPerMillion: rules.required(rules.nonNegative),
    outputPerMillion: rules.required(rules.nonNegative),
    cacheReadPerMillion: rules.nonNegative,
    cacheWritePerMillion: rules.nonNegative,
  });
  const { inputPerMillion, outputPerMillion } = prices;
  const { cacheReadPerMillion = inputPerMillion, cacheWritePerMillion = inputPerMillion } = prices;
  return { inputPerMillion, outputPerMillion, cacheReadPerMillion, cacheWritePerMillion };
}

/** The most that this many tokens can cost, whatever the provider's cache does. */
export function worstCostUsd(prices: Required<Prices>, input: number, output: number): number {
  const { inputPerMillion, cacheReadPerMillion, cacheWritePerMillion, outputPerMillion } = prices;
  const dearest = Math.max(inputPerMillion, cacheReadPerMillion, cacheWritePerMillion);
  return (input * dearest + output * outputPerMillion) / MILLION;
}

/** One request's usage, from the counts that its provider sent, if it sent any. */
export function usageFrom(
  counts: LanguageModelV3Usage | undefined,
  prices: Required<Prices> | undefined,
): Usage {
  const [input, output] = [count(counts?.inputTokens?.total), count(counts?.outputTokens?.total)];
  const [inputTokens, outputTokens] = [input ?? 0, output ?? 0];
  const read = count(counts?.inputTokens?.cacheRead) ?? 0;
  const written = count(counts?.inputTokens?.cacheWrite) ?? 0;
  const costUsd =
    prices &&
    (Math.max(0, inputTokens - read - written) * prices.inputPerMillion +
      read * prices.cacheReadPerMillion +
      written * prices.cacheWritePerMillion +
      outputTokens * prices.outputPerMillion) /
      MILLION;
  // No request has an empty input. Some servers send zeros where they did not count.
  const incomplete = !input || output === undefined;
  return {
    requests: 1,
    inputTokens,
    outputTokens,
    ...(costUsd !== undefined && { costUsd }),
    ...(incomplete && { incomplete }),
  };
}

function count(value: unknown): number | undefined {
  return rules.nonNegative.test(value) ? (value as number) : undefined;
}
