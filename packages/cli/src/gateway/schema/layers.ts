import type { BudgetOptions } from "@shalejs/llm";
import type {
  AdaptiveOptions,
  BulkheadOptions,
  CacheOptions,
  CircuitBreakerOptions,
  GuardOptions,
  HedgeBudgetOptions,
  HedgeOptions,
  IdempotentOptions,
  RateLimitOptions,
  ResilientOptions,
  RetryBudgetOptions,
  RetryOptions,
  TimeoutOptions,
} from "@shalejs/middleware";
import type { MetricsOptions, TracingOptions } from "@shalejs/observability";
import type {
  RedisCacheOptions,
  RedisCircuitBreakerOptions,
  RedisIdempotentOptions,
  RedisRateLimitOptions,
} from "@shalejs/redis";
import {
  about,
  COUNT,
  COUNT_OR_ZERO,
  ERROR_CODES,
  type Fields,
  FRACTION,
  JSON_SCHEMA,
  listOf,
  mapping,
  oneOf,
  or,
  orFalse,
  POSITIVE,
  type Schema,
  SWITCH,
  TEXT,
  ZERO_OR_MORE,
} from "./values.ts";

/** A layer whose state can be kept in Redis. */
type Shareable<Options, Left extends keyof Options> = Omit<Options, Left> & { redis: unknown };

function inRedis<Options>(byDefault: boolean, fields: Fields<Options>): Schema {
  const description = `Whether, or how, the state is kept in the file's redis. Default: ${byDefault}.`;
  return about(description, or(mapping(fields), "boolean", "true or false"));
}

const timeout = mapping<TimeoutOptions>({ ms: POSITIVE, firstChunkMs: POSITIVE, idleMs: POSITIVE });

const retry = mapping<RetryOptions>({
  maxAttempts: COUNT,
  initialDelayMs: ZERO_OR_MORE,
  maxDelayMs: ZERO_OR_MORE,
  multiplier: POSITIVE,
  jitter: FRACTION,
  maxRetryAfterMs: ZERO_OR_MORE,
  attemptTimeoutMs: POSITIVE,
  retryIf: ERROR_CODES,
  retryNested: SWITCH,
  budget: orFalse(
    mapping<RetryBudgetOptions>({
      ratio: ZERO_OR_MORE,
      minRetries: COUNT_OR_ZERO,
      windowMs: POSITIVE,
    }),
  ),
});

const circuitBreaker = mapping<Shareable<CircuitBreakerOptions, "onStateChange" | "backend">>({
  failureThreshold: COUNT,
  failureRate: FRACTION,
  windowMs: POSITIVE,
  minCalls: COUNT,
  recoveryMs: ZERO_OR_MORE,
  halfOpenCalls: COUNT,
  successThreshold: COUNT,
  probeTimeoutMs: POSITIVE,
  redis: inRedis<Omit<RedisCircuitBreakerOptions, "name">>(false, {
    whenDown: oneOf("local", "allow", "refuse"),
  }),
});

const rateLimit = mapping<Shareable<RateLimitOptions, "actualCost" | "backend" | "name">>({
  perSecond: POSITIVE,
  perMinute: POSITIVE,
  burst: POSITIVE,
  cost: ZERO_OR_MORE,
  key: oneOf("user", "session"),
  maxWaitMs: ZERO_OR_MORE,
  maxQueue: COUNT_OR_ZERO,
  maxKeys: COUNT,
  redis: inRedis<RedisRateLimitOptions & Pick<RateLimitOptions, "name">>(true, {
    name: about("All limits of one name share their tokens.", TEXT),
    whenDown: oneOf("local", "allow", "refuse"),
    localShare: FRACTION,
  }),
});

const adaptive = mapping<AdaptiveOptions>({ minConcurrent: COUNT, initialConcurrent: COUNT });
const bulkhead = mapping<BulkheadOptions>({
  maxConcurrent: COUNT,
  maxQueue: COUNT_OR_ZERO,
  adaptive: or(adaptive, "boolean", "true or false"),
});

const cache = mapping<Shareable<CacheOptions, "key" | "backend">>({
  ttlMs: POSITIVE,
  maxEntries: COUNT,
  maxBytes: COUNT,
  staleWhileRevalidateMs: ZERO_OR_MORE,
  staleIfErrorMs: ZERO_OR_MORE,
  refreshTimeoutMs: POSITIVE,
  joinWindowMs: POSITIVE,
  maxInFlight: COUNT,
  sharedBy: oneOf("session", "user", "everyone"),
  redis: inRedis<Omit<RedisCacheOptions, "name">>(true, { whenDown: oneOf("bypass", "local") }),
});

const idempotent = mapping<Shareable<IdempotentOptions, "backend">>({
  ttlMs: POSITIVE,
  maxEntries: COUNT,
  maxBytes: COUNT,
  maxInFlight: COUNT,
  graceMs: ZERO_OR_MORE,
  redis: inRedis<Omit<RedisIdempotentOptions, "name">>(true, {
    whenDown: oneOf("refuse", "local"),
    leaseMs: POSITIVE,
  }),
});

const hedge = mapping<HedgeOptions>({
  afterMs: ZERO_OR_MORE,
  percentile: POSITIVE,
  maxAttempts: COUNT,
  budget: orFalse(
    mapping<HedgeBudgetOptions>({
      ratio: ZERO_OR_MORE,
      minHedges: COUNT_OR_ZERO,
      windowMs: POSITIVE,
    }),
  ),
});

const budget = mapping<BudgetOptions>({
  maxTokens: COUNT_OR_ZERO,
  maxCostUsd: ZERO_OR_MORE,
  remoteShare: FRACTION,
});

const guard = mapping<GuardOptions>({
  input: JSON_SCHEMA,
  output: JSON_SCHEMA,
  holdChunks: SWITCH,
  maxHeldChunks: COUNT,
  maxHeldBytes: COUNT,
});

const resilient = mapping<ResilientOptions>({
  circuitBreaker: orFalse(circuitBreaker),
  retry: orFalse(retry),
  rateLimit: orFalse(rateLimit),
  bulkhead: orFalse(bulkhead),
  timeout: orFalse(timeout),
});

const metrics = mapping<Omit<MetricsOptions, "registry">>({
  prefix: TEXT,
  durationBucketsSeconds: listOf(POSITIVE, "numbers"),
  maxAgents: COUNT,
});

const tracing = mapping<Omit<TracingOptions, "redact">>({
  captureContent: SWITCH,
  maxContentChars: COUNT,
});

export type LayerName =
  | "timeout"
  | "retry"
  | "circuitBreaker"
  | "rateLimit"
  | "bulkhead"
  | "cache"
  | "idempotent"
  | "hedge"
  | "guard"
  | "budget"
  | "resilient"
  | "metrics"
  | "tracing";

export const LAYERS: Readonly<Record<LayerName, Schema>> = {
  timeout: about("Cancels a call that takes too long.", timeout),
  retry: about("Tries a failed call again.", retry),
  circuitBreaker: about("Fails fast while the agent keeps failing.", circuitBreaker),
  rateLimit: about("Limits how often calls start.", rateLimit),
  bulkhead: about("Limits how many calls run at once.", bulkhead),
  cache: about("Answers an equal request with the earlier reply.", cache),
  idempotent: about("Keeps a repeated request from running twice.", idempotent),
  hedge: about("Sends a second copy of a slow call.", hedge),
  guard: about("Checks the content of messages and replies.", guard),
  budget: about("Caps what each call may spend on models.", budget),
  resilient: about("The recommended layers, in the recommended order.", resilient),
  metrics: about("Measures here, in place of outermost.", metrics),
  tracing: about("Traces here, in place of outermost.", tracing),
};

/** One entry of `use`. A layer that needs no option may stand as a bare name. */
export function layerEntry(layers: Readonly<Record<string, Schema>>): Schema {
  const bare = Object.keys(layers).filter((name) => layers[name]?.required === undefined);
  const options = Object.entries(layers).map(([name, schema]) => [
    name,
    bare.includes(name) ? { ...schema, type: ["object", "null"] } : schema,
  ]);
  return {
    ...mapping(Object.fromEntries(options)),
    title: "one layer, with its options indented under its name",
    type: ["object", "string"],
    pattern: `^(${Object.keys(layers).join("|")})$`,
    minProperties: 1,
    maxProperties: 1,
  };
}
