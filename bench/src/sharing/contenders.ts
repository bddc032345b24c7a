// A bare PING, and an agent that does nothing behind each layer that keeps its state in Redis.
import { defineAgent, type Middleware, message, reply, wrap } from "@shalejs/core";
import { cache, circuitBreaker, idempotent, rateLimit } from "@shalejs/middleware";
import { connectRedis, type RedisConnection } from "@shalejs/redis";
import { Redis } from "ioredis";
import type { Operation } from "../harness/drive.ts";

export const CONTENDERS = import.meta.url;

// With no fallback, so that a step which fails cannot pass for a quick one.
const refuse = { whenDown: "refuse" } as const;
const AMPLE = { name: "bench", perSecond: 1e9, maxWaitMs: 0 };
const USERS = 1000;

const LAYERS = {
  rateLimit: (redis) => rateLimit({ ...AMPLE, backend: redis.rateLimit(refuse) }),
  "rateLimit, by user and cost": (redis) =>
    rateLimit({
      ...AMPLE,
      key: (_input, call) => call.userId,
      cost: (input) => String(input.content).length,
      backend: redis.rateLimit(refuse),
    }),
  "cache, a hit": (redis) =>
    cache({ ttlMs: 3_600_000, key: () => "same", sharedBy: "everyone", backend: redis.cache() }),
  circuitBreaker: (redis) => circuitBreaker({ backend: redis.circuitBreaker(refuse) }),
  idempotent: (redis) => idempotent({ backend: redis.idempotent() }),
} satisfies Record<string, (redis: RedisConnection) => Middleware>;

export type Name = keyof typeof LAYERS | "PING";
export const NAMES = ["PING", ...Object.keys(LAYERS)] as Name[];

export interface Setup {
  name: Name;
  url: string;
}

export function contender({ name, url }: Setup): Operation {
  if (name === "PING") {
    const bare = new Redis(url);
    return { run: () => bare.ping(), check: (answer) => answer === "PONG" };
  }
  const agent = wrap(
    defineAgent("done", () => reply("done")),
    LAYERS[name](connectRedis(url, { timeoutMs: 30_000, onStatusChange: endIfDown })),
  );
  let calls = 0;
  return {
    run: async () =>
      (await agent.process(message("hello"), { userId: `u${calls++ % USERS}` })).content,
    check: (content) => content === "done",
  };
}

/** A cache would go on without Redis, and be measured as if it had it. */
function endIfDown({ up }: { up: boolean }): void {
  if (!up) process.exit(1);
}
