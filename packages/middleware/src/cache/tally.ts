import type { Call, CallEvent } from "@shalejs/core";

/** What a cache has done so far, and what it holds now. */
export interface CacheStats {
  /** Calls answered with a fresh reply. */
  readonly hits: number;
  /** Calls that started a load. */
  readonly misses: number;
  /** Calls that shared another's lookup or load. */
  readonly joined: number;
  /** Calls answered with a reply that was past `ttlMs`. */
  readonly stale: number;
  /** Calls that went straight to the agent. */
  readonly bypassed: number;
  /** Reads and writes that the backend failed, and entries that could not be read. */
  readonly backendFailures: number;
  /** Loads under way. */
  readonly inFlight: number;
  /** Replies kept in this process, so 0 with a `backend`. */
  readonly entries: number;
  /** The size of those replies and their keys. */
  readonly bytes: number;
}

export const NO_STATS: CacheStats = {
  hits: 0,
  misses: 0,
  joined: 0,
  stale: 0,
  bypassed: 0,
  backendFailures: 0,
  inFlight: 0,
  entries: 0,
  bytes: 0,
};

const COUNTED_AS = {
  "cache.hit": "hits",
  "cache.miss": "misses",
  "cache.joined": "joined",
  "cache.stale": "stale",
  "cache.bypassed": "bypassed",
  "cache.backend_failed": "backendFailures",
  "cache.not_stored": undefined,
  "cache.refresh_failed": undefined,
} as const;

/** Reports one agent's cache events and counts them, so that the two always agree. */
export class Tally {
  readonly counts: Record<keyof CacheStats, number> = { ...NO_STATS };
  readonly #agent: string;

  constructor(agent: string) {
    this.#agent = agent;
  }

  report(call: Call, type: keyof typeof COUNTED_AS, attributes?: CallEvent["attributes"]): void {
    const counter = COUNTED_AS[type];
    if (counter) this.counts[counter]++;
    call.report({ type, agent: this.#agent, ...(attributes && { attributes }) });
  }
}
