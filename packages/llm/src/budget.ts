import {
  type AgentDescription,
  defineMiddleware,
  describeAgent,
  type Middleware,
} from "@shalejs/core";
import { checkOptions, Ledger, ledgerKey, metered, rules } from "@shalejs/core/toolkit";

export interface BudgetOptions {
  /** Input and output tokens together. Default: no limit. */
  maxTokens?: number;
  /** Every model under the budget then needs `prices`. Default: no limit. */
  maxCostUsd?: number;
  /**
   * The part of the budget that one remote call is handed, and forfeits if its answer is lost.
   * Default: 0.5, or 1 around a single remote agent with no `retry` or `hedge` in between.
   */
  remoteShare?: number;
}

/**
 * Caps what each call may spend on models, across all that it calls in any process. A request
 * reserves the most that it can use before it starts, so parallel branches cannot overshoot.
 */
export function budget(options: BudgetOptions): Middleware {
  checkOptions("budget", options, {
    maxTokens: rules.countOrZero,
    maxCostUsd: rules.either(rules.limit, rules.oneOf(0)),
    remoteShare: {
      expected: "a number above 0, up to 1",
      test: (value) => rules.fraction.test(value) && value !== 0,
    },
  });
  if ((options.maxTokens ?? options.maxCostUsd) === undefined) {
    throw new TypeError("budget needs maxTokens or maxCostUsd. To count alone, use trackUsage().");
  }
  const { maxTokens = Infinity, maxCostUsd = Infinity } = options;
  const limit = { tokens: maxTokens, costUsd: maxCostUsd };

  return defineMiddleware(
    "budget",
    (next) => {
      const remoteShare = options.remoteShare ?? (isOneRemoteCall(describeAgent(next)) ? 1 : 0.5);
      return (input, call) => {
        const ledger = new Ledger(limit, { parent: call.get(ledgerKey), remoteShare });
        const capped = call.with({ values: [ledgerKey.is(ledger)] });
        return metered(capped, (inner) => next.process(input, inner));
      };
    },
    { options: { maxTokens, maxCostUsd, remoteShare: options.remoteShare }, prompt: true },
  );
}

const REPEATING: ReadonlySet<string> = new Set(["retry", "hedge"]);

/** If so, nothing else could use what the call is not handed. A layer has its agent's name. */
function isOneRemoteCall({ name, kind, options, children }: AgentDescription): boolean {
  const [inner, ...others] = children;
  // One with several addresses moves on to the next after a lost call.
  if (inner === undefined) return kind === "remote" && !Array.isArray(options?.url);
  const isLayer = others.length === 0 && inner.name === name;
  return isLayer && !REPEATING.has(kind) && isOneRemoteCall(inner);
}

/** Puts the usage of all that an agent calls on its reply or its failure. */
export function trackUsage(): Middleware {
  return defineMiddleware(
    "trackUsage",
    (next) => (input, call) => metered(call, (inner) => next.process(input, inner)),
    { prompt: true },
  );
}
