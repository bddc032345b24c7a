export { connectRedis, type RedisConnection } from "./connect-redis.ts";
export type { RedisOptions, RedisStatus } from "./connection/options.ts";
export { type RedisFanOut, redisFanOut } from "./fan-out/redis-fan-out.ts";
export { type RedisQueueOptions, redisQueue } from "./redis-queue.ts";
export type { RedisRateLimitOptions } from "./state/buckets.ts";
export type { RedisCircuitBreakerOptions } from "./state/circuit.ts";
export type { RedisCacheOptions } from "./state/entries.ts";
export type { RedisIdempotentOptions } from "./state/records.ts";
export {
  type RemoteQueue,
  type RemoteQueueOptions,
  remoteQueue,
} from "./transport/remote-queue.ts";
