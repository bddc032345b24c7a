import { AgentError, defineAgent, type Middleware, message, reply, wrap } from "@shalejs/core";
import { cache, circuitBreaker, idempotent, rateLimit } from "@shalejs/middleware";
import { connectRedis } from "@shalejs/redis";
import { MILLENNIUM_MS } from "./lasting.ts";
import { VALUES } from "./values.ts";

/** An agent behind each layer, whose replies name the `era`. No state of theirs fades with time. */
export function sharedLayers(url: string, era: string) {
  const redis = connectRedis(url, { timeoutMs: 20_000 });
  const behind = (name: string, layer: Middleware) => {
    const leaf = defineAgent(name, ({ content }) => {
      if (content === "fail") throw new AgentError("unavailable", "It is down.");
      return reply({ era, values: VALUES });
    });
    const agent = wrap(leaf, layer);
    return (text: string, idempotencyKey?: string) =>
      agent.process(message(text), { userId: "u1", idempotencyKey });
  };
  const breaker = () => circuitBreaker({ failureThreshold: 2, backend: redis.circuitBreaker() });
  const opened = breaker();
  const limit = { name: "provider", perSecond: 1000 / MILLENNIUM_MS, burst: 3, maxWaitMs: 0 };
  return {
    cached: behind("cached", cache({ ttlMs: Infinity, backend: redis.cache() })),
    once: behind("once", idempotent({ backend: redis.idempotent() })),
    limited: behind("limited", rateLimit({ ...limit, backend: redis.rateLimit() })),
    opened: behind("opened", opened),
    open: () => opened.open(),
    shaky: behind("shaky", breaker()),
    [Symbol.asyncDispose]: () => redis.close(),
  };
}

export async function writeSharedState(url: string): Promise<void> {
  await using layers = sharedLayers(url, "old");
  await layers.cached("tides");
  await layers.once("pay", "payment-1");
  for (const text of ["one", "two"]) await layers.limited(text);
  await layers.shaky("fail").catch(() => {});
  // A circuit that failures had opened would recover within a year.
  await layers.open();
}
