import type { Usage } from "@shalejs/core";
import { type Allowance, rules } from "@shalejs/core/toolkit";
import { type Fields, isFields, malformed } from "./frame.ts";

export function writeUsage(usage: Usage): Fields {
  return {
    requests: usage.requests,
    input_tokens: usage.inputTokens,
    output_tokens: usage.outputTokens,
    cost_usd: usage.costUsd,
    incomplete: usage.incomplete,
  };
}

export function readUsage(source: unknown): Usage {
  const amount = amountsIn(source, "usage");
  const costUsd = amount("cost_usd");
  return {
    requests: amount("requests") ?? 0,
    inputTokens: amount("input_tokens") ?? 0,
    outputTokens: amount("output_tokens") ?? 0,
    ...(costUsd !== undefined && { costUsd }),
    ...((source as Fields).incomplete === true && { incomplete: true }),
  };
}

/** JSON has no `Infinity`, so what has no limit is left out. */
export function writeAllowance({ tokens, costUsd }: Allowance): Fields {
  return {
    ...(tokens !== Infinity && { tokens }),
    ...(costUsd !== Infinity && { cost_usd: costUsd }),
  };
}

export function readAllowance(
  source: unknown,
  name: string,
  missing: number = Infinity,
): Allowance {
  const amount = amountsIn(source, name);
  return { tokens: amount("tokens") ?? missing, costUsd: amount("cost_usd") ?? missing };
}

function amountsIn(source: unknown, name: string): (field: string) => number | undefined {
  if (!isFields(source)) throw malformed(`its ${name} is not an object`);
  return (field) => {
    const value = source[field] ?? undefined;
    if (value === undefined || rules.nonNegative.test(value)) return value as number | undefined;
    throw malformed(`its ${name}.${field} is not a number, 0 or more`);
  };
}
