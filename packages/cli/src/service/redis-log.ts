import type { Logger } from "@shalejs/observability";
import type { RedisStatus } from "@shalejs/redis";

export function logRedis(log: Logger, status: RedisStatus): void {
  if (status.up) log.info("Redis is back.");
  else log.warn(status.error.message);
}
