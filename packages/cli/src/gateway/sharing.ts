import { createHash } from "node:crypto";
import type { RedisConnection } from "@shalejs/redis";
import type { GatewayConfig, UpstreamConfig } from "./config.ts";

const SHARED_BY_DEFAULT = { rateLimit: true, cache: true, idempotent: true, circuitBreaker: false };

type Kind = keyof typeof SHARED_BY_DEFAULT;

interface Written {
  redis?: boolean | { name?: string };
  rateLimit?: object | false;
  circuitBreaker?: object | false;
}

/**
 * Gives a function that turns the `redis` field of an agent's layers into a backend. Without a
 * connection it only checks the field, which is enough to describe them.
 */
export function sharing(
  agent: string,
  upstream: UpstreamConfig,
  config: GatewayConfig,
  connection: RedisConnection | undefined,
): (kind: string, options: Written) => object {
  const counts = new Map<Kind, number>();

  function share(kind: Kind, { redis, ...options }: Written): object {
    // Counted by kind, so that a layer keeps its state when one of another kind is added.
    const position = (counts.get(kind) ?? 0) + 1;
    counts.set(kind, position);
    if (redis && config.redis === undefined) {
      throw new Error("This layer has no Redis to use. Add redis at the top of the file.");
    }
    if (!connection || !(redis ?? SHARED_BY_DEFAULT[kind])) return options;
    const { name = `gateway.${agent}.${position}`, ...how } =
      typeof redis === "object" ? redis : {};
    if (kind === "rateLimit") return { ...options, name, backend: connection.rateLimit(how) };
    const own = kind === "cache" ? `${name}.${revisionOf(upstream)}` : name;
    return { ...options, backend: connection[kind]({ ...how, name: own }) };
  }

  return (kind, options) => {
    if (Object.hasOwn(SHARED_BY_DEFAULT, kind)) return share(kind as Kind, options);
    if (kind !== "resilient") return options;
    const { circuitBreaker, rateLimit } = options;
    return {
      ...options,
      circuitBreaker: circuitBreaker && share("circuitBreaker", circuitBreaker),
      rateLimit: rateLimit && share("rateLimit", rateLimit),
    };
  };
}

/** Another model or server would give other replies. A new secret would not. */
function revisionOf(upstream: UpstreamConfig): string {
  const text = JSON.stringify(upstream, (name, value) =>
    (name === "token" || name === "apiKey") && typeof value === "string" ? undefined : value,
  );
  return createHash("sha256").update(text).digest("hex").slice(0, 8);
}
