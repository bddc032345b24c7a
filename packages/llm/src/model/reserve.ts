import { AgentError, type Call } from "@shalejs/core";
import type { Allowance, Ledger, Reservation } from "@shalejs/core/toolkit";
import type { ModelRequest } from "./exchange.ts";
import { type Prices, worstCostUsd } from "./prices.ts";
import { DEFAULT_OUTPUT_CAP, thinkingTokens } from "./token-bound.ts";

/** OpenAI refuses a smaller cap. */
const MIN_OUTPUT_CAP = 16;

export interface Terms {
  readonly name: string;
  readonly prices: Required<Prices> | undefined;
  countInputTokens(request: ModelRequest): number | Promise<number>;
}

/** The leave to make one request. */
export interface Grant {
  readonly reservation: Reservation;
  readonly maxOutputTokens: number;
  /** Whether the cap is as low as it is because little was left. */
  readonly squeezed: boolean;
}

/** Reserves a request's input and its output cap. With no cap of its own, it gets one that fits. */
export async function reserveFor(
  request: ModelRequest,
  { name, prices, countInputTokens }: Terms,
  ledger: Ledger,
  call: Call,
): Promise<Grant> {
  const input = await countInputTokens(request);
  if (!(input >= 0 && input < Infinity)) {
    throw new TypeError(`The countInputTokens of model "${name}" gave ${input}, not a count.`);
  }
  const thinking = thinkingTokens(request.settings);
  const most = (cap: number): Allowance => ({
    tokens: input + thinking + cap,
    costUsd: prices ? worstCostUsd(prices, input, thinking + cap) : 0,
  });
  const affordable = (left: Allowance) => {
    const fixed = most(0);
    const each = prices ? worstCostUsd(prices, 0, 1) : 0;
    // One less, so that rounding cannot put the total over what is left.
    const byCost = each > 0 ? (left.costUsd - fixed.costUsd) / each - 1 : Infinity;
    const cap = Math.floor(Math.min(DEFAULT_OUTPUT_CAP, left.tokens - fixed.tokens, byCost));
    return Math.max(MIN_OUTPUT_CAP, cap);
  };

  const own = request.settings?.maxOutputTokens;
  let maxOutputTokens = 0;
  const reservation = await ledger.reserve(call, name, (left) => {
    if (!prices && left.costUsd !== Infinity) throw unpriced(name);
    maxOutputTokens = own ?? affordable(left);
    return most(maxOutputTokens);
  });
  const squeezed = own === undefined && maxOutputTokens < DEFAULT_OUTPUT_CAP;
  return { reservation, maxOutputTokens, squeezed };
}

function unpriced(name: string): AgentError {
  const problem = `Model "${name}" has no prices, so it cannot run under a budget with maxCostUsd. Give it prices.`;
  return new AgentError("budget_exceeded", problem, {
    details: { limit: "maxCostUsd" },
    local: true,
  });
}
