import { type Call, defineMiddleware, type Message, type Middleware } from "@shalejs/core";
import { metered } from "@shalejs/core/toolkit";
import { Latencies } from "../latencies.ts";
import { LoadBudget } from "../load-budget.ts";
import { Contest } from "./contest.ts";
import { type HedgeOptions, hedgePolicy } from "./options.ts";

/**
 * Starts a second copy of a call that is slow to answer. The first reply or chunk wins, and the
 * other copy is cancelled. Use it only where doing the work twice is safe.
 */
export function hedge(options: HedgeOptions = {}): Middleware {
  const policy = hedgePolicy(options);
  const { afterMs, percentile, maxAttempts, budget: limits } = policy;
  const delayMs = (latencies: Latencies | undefined) =>
    (percentile === undefined ? undefined : latencies?.percentileMs(percentile)) ?? afterMs;

  return defineMiddleware(
    "hedge",
    (next) => {
      const budget = limits ? new LoadBudget({ ...limits, floor: limits.minHedges }) : undefined;
      // A first chunk comes much sooner than a whole reply, so the two are timed apart.
      const [replies, chunks] = percentile === undefined ? [] : [new Latencies(), new Latencies()];
      return {
        handle(input, call) {
          budget?.countCall();
          const latencies = call.watches("chunks") ? chunks : replies;
          const terms = { next, maxAttempts, budget, latencies, delayMs: delayMs(latencies) };
          const run = (own: Call) =>
            new Promise<Message>((resolve, reject) => {
              new Contest(terms, input, own, { resolve, reject }).startCopy();
            });
          return metered(call, run);
        },
        state: () => ({
          delayMs: delayMs(replies),
          streamDelayMs: delayMs(chunks),
          budgetLeft: budget?.available,
        }),
      };
    },
    { options: policy, prompt: true },
  );
}
