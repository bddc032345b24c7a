import type { Call, Message } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import type { RateLimitBackend, RateLimitPolicy } from "./buckets.ts";

export interface RateLimitOptions {
  /** Tokens earned in a second. Default: 10, unless `perMinute` is given. */
  perSecond?: number;
  /** Tokens earned in a minute, in place of `perSecond`. */
  perMinute?: number;
  /** The most tokens that can be saved up. Default: `perSecond` or `perMinute`, and at least 1. */
  burst?: number;
  /** The tokens that a call reserves before it starts. Default: 1. */
  cost?: number | ((input: Message, call: Call) => number);
  /** What a call really used. The difference is refunded or charged. Default: what it reserved. */
  actualCost?: (reply: Message, call: Call) => number | undefined;
  /** Gives each key its own bucket. Calls with no key share one. Default: one bucket for all. */
  key?: (input: Message, call: Call) => string | undefined;
  /** The longest that a call waits for tokens. 0 never waits. Default: 60,000. */
  maxWaitMs?: number;
  /** How many calls may wait, over all keys. Default: 100,000. */
  maxQueue?: number;
  /** How many buckets are kept in memory. The fullest is forgotten first. Default: 10,000. */
  maxKeys?: number;
  /** Where the state is kept. Default: in this process. */
  backend?: RateLimitBackend;
  /** Tells this limit from others on the same backend. Default: "default". */
  name?: string;
}

export type RateLimitSettings = RateLimitPolicy &
  Required<Pick<RateLimitOptions, "cost" | "maxWaitMs" | "maxQueue">> &
  Pick<RateLimitOptions, "actualCost" | "key">;

/** Checks the options and fills in the defaults. */
export function rateLimitSettings(options: RateLimitOptions): RateLimitSettings {
  checkOptions("rateLimit", options, {
    perSecond: rules.positive,
    perMinute: rules.positive,
    burst: rules.positive,
    cost: rules.either(rules.nonNegative, rules.function),
    actualCost: rules.function,
    key: rules.function,
    maxWaitMs: rules.either(rules.oneOf(0), rules.limit),
    maxQueue: rules.countOrZero,
    maxKeys: rules.count,
    backend: rules.object,
    name: rules.text,
  });
  const { perMinute, perSecond = perMinute === undefined ? 10 : perMinute / 60 } = options;
  const { burst = Math.max(1, perMinute ?? perSecond), cost = 1 } = options;
  if (perMinute !== undefined && options.perSecond !== undefined) {
    throw new TypeError("rateLimit takes perSecond or perMinute. For both, stack two limits.");
  }
  if (typeof cost === "number" && cost > burst) {
    throw new TypeError(`rateLimit: no call could pass with cost ${cost} and burst ${burst}.`);
  }
  return {
    name: options.name ?? "default",
    perSecond,
    burst,
    cost,
    actualCost: options.actualCost,
    key: options.key,
    maxWaitMs: options.maxWaitMs ?? 60_000,
    maxQueue: options.maxQueue ?? 100_000,
    maxKeys: options.maxKeys ?? 10_000,
  };
}
