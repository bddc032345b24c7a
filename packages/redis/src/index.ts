export { connectRedis, type RedisConnection } from "./connect-redis.ts";
export type { RedisOptions, RedisStatus } from "./connection/options.ts";
export type { RedisRateLimitOptions } from "./state/buckets.ts";
export type { RedisCircuitBreakerOptions } from "./state/circuit.ts";
export type { RedisCacheOptions } from "./state/entries.ts";
export type { RedisIdempotentOptions } from "./state/records.ts";
