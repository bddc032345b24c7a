export { cached } from "./cache.ts";
export { chromium } from "./chromium.ts";
export { npmPackages } from "./npm.ts";
export { type PgBouncer, pgBouncer } from "./pgbouncer.ts";
export { type Postgres, postgres } from "./postgres.ts";
export { python } from "./python.ts";
export { type RedisCluster, type RedisServer, redis, redisCluster } from "./redis.ts";
export { run } from "./run.ts";
