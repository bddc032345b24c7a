import type { AgentError } from "@shalejs/core";
import { checkOptions, type OptionRule, rules } from "@shalejs/core/toolkit";

/** Whether Redis answers, and if it does not, why. */
export type RedisStatus =
  { readonly up: true } | { readonly up: false; readonly error: AgentError };

export interface RedisOptions {
  /** How long Redis may take to answer before it counts as down. Default: 1,000. */
  timeoutMs?: number;
  /** Hears when commands start to fail, and when they work again. Default: a warning on stderr. */
  onStatusChange?: (status: RedisStatus) => void;
}

export interface LinkOptions extends RedisOptions {
  readonly timeoutMs: number;
}

export const REDIS_RULES: Record<keyof RedisOptions, OptionRule> = {
  timeoutMs: {
    expected: "a number above 0, up to 3,600,000",
    test: (value) => typeof value === "number" && value > 0 && value <= 3_600_000,
  },
  onStatusChange: rules.function,
};

/** Checks the options and fills in the defaults. */
export function linkOptions(owner: string, options: RedisOptions): LinkOptions {
  checkOptions(owner, options, REDIS_RULES);
  const { timeoutMs = 1000, onStatusChange = warn } = options;
  return { timeoutMs, onStatusChange };
}

/** A wrong password would otherwise leave every limit unshared, and no one the wiser. */
function warn(status: RedisStatus): void {
  if (!status.up) process.emitWarning(status.error.message, { code: "SHALE_REDIS_DOWN" });
}
