import { randomUUID } from "node:crypto";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import type { CacheBackend, CacheEntries, CacheSlot } from "@shalejs/middleware";
import { CLOCK, digest, type Keyspace, keyStart, lifetime } from "./keyspace.ts";

export interface RedisCacheOptions {
  /** While Redis is down: call the agent each time, or cache in this process. Default: "bypass". */
  whenDown?: "bypass" | "local";
  /** Keeps these replies apart from those of another agent of the same name. Default: none. */
  name?: string;
}

/*
 * An agent's entries are spread over shards, each in one slot of a cluster. An entry counts only
 * while its shard has the generation that it was written in, so clearing deletes one key a shard.
 * Deleting an entry leaves a mark. A write is dropped if the generation or the mark has changed
 * since its read. The scripts' keys are the entry, its mark and its shard's generation.
 */
const SHARDS = [..."0123456789abcdef"];
/** How long a mark is kept. The reply of a load that took longer is not stored. */
const LONGEST_LOAD_MS = 3_600_000;

const READ = `${CLOCK}
local generation = redis.call("GET", KEYS[3]) or ARGV[1]
if redis.call("PTTL", KEYS[3]) < ${LONGEST_LOAD_MS} then
  redis.call("SET", KEYS[3], generation, "PX", ${2 * LONGEST_LOAD_MS})
end
local mark = redis.call("GET", KEYS[2]) or ""
local entry = redis.call("HMGET", KEYS[1], "generation", "value", "at")
if entry[1] ~= generation then return { generation, mark, now } end
return { generation, mark, now, entry[2], math.max(0, now - entry[3]) }`;

const WRITE = `${CLOCK}
local generation, mark, readAt, value, keepMs = unpack(ARGV)
if redis.call("GET", KEYS[3]) ~= generation or (redis.call("GET", KEYS[2]) or mark) ~= mark
  or now - readAt >= ${LONGEST_LOAD_MS * 1000} then return end
redis.call("HSET", KEYS[1], "generation", generation, "value", value, "at", now)
redis.call("PEXPIRE", KEYS[1], keepMs)
if redis.call("PTTL", KEYS[3]) < tonumber(keepMs) then redis.call("PEXPIRE", KEYS[3], keepMs) end`;

const DELETE = `redis.call("DEL", KEYS[1])
redis.call("SET", KEYS[2], ARGV[1], "PX", ${LONGEST_LOAD_MS})`;

const CLEAR = `redis.call("DEL", KEYS[1])`;

type Found = [generation: string, mark: string, readAt: number, value?: string, ageMicros?: number];

export function cacheBackend(keyspace: Keyspace, options: RedisCacheOptions = {}): CacheBackend {
  checkOptions("redis.cache", options, {
    whenDown: rules.oneOf("bypass", "local"),
    name: rules.text,
  });
  return {
    entriesOf(agent, local) {
      const shared = entries(keyspace, keyStart(keyspace, "cache", agent, options.name));
      return options.whenDown === "local" ? withFallback(shared, local) : shared;
    },
  };
}

function entries(keyspace: Keyspace, start: string): CacheEntries {
  // With a part of its own in the tag, each agent's shards have other slots.
  const spread = digest(start).slice(0, 4);
  const shardKey = (shard: string) => `${start}:{${spread}${shard}}`;
  const keysOf = (key: string) => {
    const name = digest(key);
    const shard = shardKey(name.charAt(0));
    return [`${shard}:${name}`, `${shard}:${name}:deleted`, shard] as const;
  };
  return {
    async read(key): Promise<CacheSlot> {
      const keys = keysOf(key);
      const found = await keyspace.evaluate<Found>(READ, keys, randomUUID());
      const [generation, mark, readAt, value, ageMicros = 0] = found;
      return {
        version: generation + mark,
        entry: value === undefined ? undefined : { value, ageMs: ageMicros / 1000 },
        write: (text, keepMs) =>
          keyspace.evaluate(WRITE, keys, generation, mark, readAt, text, lifetime(keepMs)),
      };
    },
    delete: (key) => keyspace.evaluate(DELETE, keysOf(key), randomUUID()),
    async clear() {
      await Promise.all(SHARDS.map((shard) => keyspace.evaluate(CLEAR, [shardKey(shard)])));
    },
  };
}

/** Local entries hear of no other process's invalidations, so they last for one outage only. */
function withFallback(shared: CacheEntries, makeLocal: () => CacheEntries): CacheEntries {
  let local: CacheEntries | undefined;
  return {
    async read(key) {
      try {
        const slot = await shared.read(key);
        local = undefined;
        return slot;
      } catch {
        local ??= makeLocal();
        return local.read(key);
      }
    },
    delete: async (key) => void (await Promise.all([local?.delete(key), shared.delete(key)])),
    clear: async () => void (await Promise.all([local?.clear(), shared.clear()])),
  };
}
