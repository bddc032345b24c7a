import { checkOptions, rules } from "@shalejs/core/toolkit";
import type { RateLimitBackend, RateLimitPolicy, TokenBuckets } from "@shalejs/middleware";
import { CLOCK, digest, type Keyspace, keyStart, LONGEST_MS } from "./keyspace.ts";

export interface RedisRateLimitOptions {
  /**
   * While Redis is down: keep a limit in this process, let every call pass, or fail every call with
   * `unavailable`. Default: "local".
   */
  whenDown?: "local" | "allow" | "refuse";
  /** This process's share of the rate and the burst under "local": 0.25 for one of four. Default: 1. */
  localShare?: number;
}

/** Takes tokens, unless that means too long a wait. A full bucket is the same as none, so it expires. */
const TAKE = `${CLOCK}
local perSecond, burst, cost = tonumber(ARGV[1]), tonumber(ARGV[2]), tonumber(ARGV[3])
local saved = redis.call("HMGET", KEYS[1], "balance", "at")
local balance = burst
if saved[1] then
  balance = math.min(burst, saved[1] + math.max(0, now - saved[2]) * perSecond / 1000000)
end
balance = math.min(burst, balance - cost)
local waitMs = math.floor(math.max(0, -balance) * 1000000 / perSecond + 0.5) / 1000
local granted = ARGV[4] == "Infinity" or waitMs <= tonumber(ARGV[4])
if granted then
  redis.call("HSET", KEYS[1], "balance", balance, "at", now)
  local fullInMs = math.ceil((burst - balance) * 1000 / perSecond)
  redis.call("PEXPIRE", KEYS[1], math.min(fullInMs + 1000, ${LONGEST_MS}))
end
return { granted and 1 or 0, tostring(waitMs) }`;

const UNLIMITED: TokenBuckets = { reserve: () => ({ granted: true, waitMs: 0 }), adjust() {} };

export function rateLimitBackend(
  keyspace: Keyspace,
  options: RedisRateLimitOptions = {},
): RateLimitBackend {
  checkOptions("redis.rateLimit", options, {
    whenDown: rules.oneOf("local", "allow", "refuse"),
    localShare: {
      expected: "a number above 0, up to 1",
      test: (value) => rules.positive.test(value) && rules.fraction.test(value),
    },
  });
  const { whenDown = "local", localShare = 1 } = options;
  return {
    buckets(policy, local) {
      if (policy.name === "default") {
        throw new TypeError(
          "A rateLimit on Redis needs a name, since all limits of one name share their tokens.",
        );
      }
      if (whenDown === "local") return buckets(keyspace, policy, local(share(policy, localShare)));
      return buckets(keyspace, policy, whenDown === "allow" ? UNLIMITED : undefined);
    },
  };
}

function buckets(
  keyspace: Keyspace,
  { name, perSecond, burst }: RateLimitPolicy,
  fallback: TokenBuckets | undefined,
): TokenBuckets {
  const start = keyStart(keyspace, "limit", name);
  const take = (key: string, cost: number, maxWaitMs: number) => {
    const keys = [`${start}:${digest(key)}`] as const;
    return keyspace.evaluate<[number, string]>(TAKE, keys, perSecond, burst, cost, maxWaitMs);
  };
  return {
    reserve: (key, cost, maxWaitMs) =>
      take(key, cost, maxWaitMs).then(
        ([granted, waitMs]) => ({ granted: granted === 1, waitMs: Number(waitMs) }),
        (error) => fallback?.reserve(key, cost, maxWaitMs) ?? Promise.reject(error),
      ),
    adjust: (key, tokens) =>
      take(key, -tokens, Infinity).then(
        () => {},
        () => fallback?.adjust(key, tokens),
      ),
  };
}

function share(policy: RateLimitPolicy, part: number): RateLimitPolicy {
  const { perSecond, burst } = policy;
  // With less than one token, a call that may not wait could never pass.
  const least = Math.min(1, burst);
  return { ...policy, perSecond: perSecond * part, burst: Math.max(least, burst * part) };
}
