import { ExpiringLru, type LruBounds } from "../expiring-lru.ts";
import { textBytes } from "../text-bytes.ts";
import type { IdempotencyClaim, IdempotencyRecords } from "./records.ts";

const CONFLICT = { state: "conflict" } as const;
const RUNNING = { state: "running", retryAfterMs: 50 } as const;

/** One agent's requests in this process. */
export class MemoryRecords implements IdempotencyRecords {
  /** Outside the LRU, so that no eviction frees a key in use. The layer's `maxInFlight` bounds it. */
  readonly #running = new Map<string, string>();
  readonly #done: ExpiringLru<{ fingerprint: string; record: string }>;

  constructor(bounds: LruBounds) {
    this.#done = new ExpiringLru(bounds);
  }

  get size(): { entries: number; bytes: number } {
    return this.#done.size;
  }

  claim(key: string, fingerprint: string): IdempotencyClaim {
    const done = this.#done.get(key)?.value;
    if (done) {
      return done.fingerprint === fingerprint ? { state: "done", record: done.record } : CONFLICT;
    }
    const running = this.#running.get(key);
    if (running !== undefined) return running === fingerprint ? RUNNING : CONFLICT;

    this.#running.set(key, fingerprint);
    const release = () => void this.#running.delete(key);
    const complete = (record: string, keepMs: number) => {
      release();
      this.#done.set(key, { fingerprint, record }, textBytes(key, fingerprint, record), keepMs);
    };
    return { state: "claimed", complete, release };
  }
}
