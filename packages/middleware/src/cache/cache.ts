import {
  type Call,
  type CallChanges,
  type CallOptions,
  defineMiddleware,
  isMessage,
  type Message,
  type Middleware,
  toCall,
} from "@shalejs/core";
import { PerAgent } from "../per-agent.ts";
import { AgentCache } from "./agent-cache.ts";
import { MemoryEntries } from "./memory-entries.ts";
import { type CacheOptions, cachePolicy } from "./options.ts";
import { type CacheStats, NO_STATS } from "./tally.ts";

/** The middleware, with controls. Each takes an agent's name, or else covers all that it wraps. */
export interface Cache extends Middleware {
  /** Forgets the reply that this message would get on this call, and any load of it under way. */
  invalidate(
    message: Message,
    call?: Call | (CallOptions & Pick<CallChanges, "auth" | "values">),
    agent?: string,
  ): Promise<void>;
  /** Forgets every reply, and every load under way. */
  clear(agent?: string): Promise<void>;
  stats(agent?: string): CacheStats;
}

/**
 * Answers a request that it has seen with a copy of the earlier reply, and makes one call for equal
 * requests that overlap. Each wrapped agent, user and session has its own replies.
 */
export function cache(options: CacheOptions = {}): Cache {
  const policy = cachePolicy(options);
  const { backend } = options;
  const caches = new PerAgent<AgentCache>("cache");

  const middleware = defineMiddleware(
    "cache",
    (next) => {
      const local = () => new MemoryEntries(policy);
      const entries = backend?.entriesOf(next.name, local) ?? local();
      const own = caches.add(new AgentCache(next, entries, policy));
      return {
        handle: (input, call) => own.run(input, call),
        state: () => own.stats(),
        close: () => own.close(),
      };
    },
    { options: policy, prompt: true },
  );

  const controls: Pick<Cache, keyof Cache> = {
    async invalidate(input, given, agent) {
      if (!isMessage(input))
        throw new TypeError("invalidate takes a message. Pass message(content).");
      const call = toCall(given);
      await Promise.all(caches.select(agent).map((own) => own.invalidate(input, call)));
    },
    async clear(agent) {
      await Promise.all(caches.select(agent).map((own) => own.clear()));
    },
    stats: (agent) =>
      caches.select(agent).reduce((total, own) => add(total, own.stats()), { ...NO_STATS }),
  };
  return Object.assign(middleware, controls);
}

function add(a: CacheStats, b: CacheStats): CacheStats {
  const sum = { ...a };
  for (const name of Object.keys(sum) as (keyof CacheStats)[]) sum[name] += b[name];
  return sum;
}
