import { now } from "@shalejs/core/toolkit";
import { LRUCache } from "lru-cache";

export interface LruBounds {
  readonly maxEntries: number;
  readonly maxBytes: number;
}

/**
 * A map that is bounded in entries and bytes, and whose entries expire. It checks expiry itself,
 * since lru-cache would set a timer to do so, and keep the clock that it found on import.
 */
export class ExpiringLru<T> {
  readonly #items: LRUCache<string, { value: T; storedAt: number; keepMs: number }>;
  readonly #maxEntries: number;

  constructor({ maxEntries, maxBytes }: LruBounds) {
    // Not lru-cache's `max`, which allocates for every entry up front and refuses Infinity.
    this.#maxEntries = maxEntries;
    this.#items = new LRUCache({ maxSize: Math.min(maxBytes, Number.MAX_SAFE_INTEGER) });
  }

  /** Expired entries count until they are read or evicted. */
  get size(): { entries: number; bytes: number } {
    return { entries: this.#items.size, bytes: this.#items.calculatedSize };
  }

  get(key: string): { value: T; ageMs: number } | undefined {
    const item = this.#items.get(key);
    if (item === undefined) return undefined;
    const ageMs = now() - item.storedAt;
    if (ageMs < item.keepMs) return { value: item.value, ageMs };
    this.#items.delete(key);
    return undefined;
  }

  set(key: string, value: T, bytes: number, keepMs: number): void {
    this.#items.set(key, { value, storedAt: now(), keepMs }, { size: bytes });
    if (this.#items.size > this.#maxEntries) this.#items.pop();
  }

  delete(key: string): void {
    this.#items.delete(key);
  }

  clear(): void {
    this.#items.clear();
  }
}
