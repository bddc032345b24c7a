import type { Spending } from "../api/types.ts";
import { amountOf } from "./part.ts";

export const NOTHING: Spending = Object.freeze({ inputTokens: 0, outputTokens: 0, costUsd: 0 });

/** Gives `undefined` unless one of them is an amount. */
export function spendingOf(input: unknown, output: unknown, cost: unknown): Spending | undefined {
  if ((amountOf(input) ?? amountOf(output) ?? amountOf(cost)) === undefined) return undefined;
  return {
    inputTokens: amountOf(input) ?? 0,
    outputTokens: amountOf(output) ?? 0,
    costUsd: amountOf(cost) ?? 0,
  };
}

export function isNothing({ inputTokens, outputTokens, costUsd }: Spending): boolean {
  return inputTokens === 0 && outputTokens === 0 && costUsd === 0;
}

export function plus(a: Spending, b: Spending): Spending {
  return b === NOTHING ? a : a === NOTHING ? b : combine(a, b, (x, y) => x + y);
}

export function minus(a: Spending, b: Spending): Spending {
  return a === b ? NOTHING : b === NOTHING ? a : combine(a, b, (x, y) => x - y);
}

export function larger(a: Spending, b: Spending): Spending {
  return b === NOTHING ? a : a === NOTHING ? b : combine(a, b, Math.max);
}

function combine(a: Spending, b: Spending, by: (x: number, y: number) => number): Spending {
  return {
    inputTokens: by(a.inputTokens, b.inputTokens),
    outputTokens: by(a.outputTokens, b.outputTokens),
    // Rounded, or the same prices summed in another order would leave a remainder.
    costUsd: Math.round(by(a.costUsd, b.costUsd) * 1e12) / 1e12,
  };
}
