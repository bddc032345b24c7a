import type {
  CacheBackend,
  CircuitBackend,
  IdempotencyBackend,
  RateLimitBackend,
} from "@shalejs/middleware";
import { parseAddress } from "./connection/address.ts";
import { Link } from "./connection/link.ts";
import { linkOptions, type RedisOptions } from "./connection/options.ts";
import { type RedisRateLimitOptions, rateLimitBackend } from "./state/buckets.ts";
import { circuitBackend, type RedisCircuitBreakerOptions } from "./state/circuit.ts";
import { cacheBackend, type RedisCacheOptions } from "./state/entries.ts";
import { idempotencyBackend, type RedisIdempotentOptions } from "./state/records.ts";

/** One connection, and a `backend` on it for each middleware that can share its state. */
export interface RedisConnection extends AsyncDisposable {
  rateLimit(options?: RedisRateLimitOptions): RateLimitBackend;
  cache(options?: RedisCacheOptions): CacheBackend;
  idempotent(options?: RedisIdempotentOptions): IdempotencyBackend;
  circuitBreaker(options?: RedisCircuitBreakerOptions): CircuitBackend;
  /** Fails with `unavailable`, and says why, unless Redis answers. */
  ping(): Promise<void>;
  /** Waits for the commands under way, and disconnects. It can be repeated. */
  close(): Promise<void>;
}

/**
 * Connects to Redis on first use, and again whenever the connection is lost, until `close`. An idle
 * connection keeps no process alive.
 *
 * @example
 * await using redis = connectRedis("redis://cache.internal:6379");
 * wrap(agent, rateLimit({ name: "openai", perMinute: 500, backend: redis.rateLimit() }));
 */
export function connectRedis(url: string, options: RedisOptions = {}): RedisConnection {
  const link = new Link(parseAddress(url), linkOptions("connectRedis", options));
  const close = () => link.close();
  return {
    rateLimit: (given) => rateLimitBackend(link, given),
    cache: (given) => cacheBackend(link, given),
    idempotent: (given) => idempotencyBackend(link, given),
    circuitBreaker: (given) => circuitBackend(link, given),
    // With keys of far-apart slots, so that a cluster taken for a single server shows itself.
    async ping() {
      await Promise.all(
        [..."abc"].map((end) => link.evaluate("return", [`${link.prefix}:{${end}}`])),
      );
    },
    close,
    [Symbol.asyncDispose]: close,
  };
}
