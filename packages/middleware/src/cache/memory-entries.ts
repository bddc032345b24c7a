import { ExpiringLru } from "../expiring-lru.ts";
import { textBytes } from "../text-bytes.ts";
import type { CacheEntries, CacheSlot } from "./entries.ts";

/** One agent's cached replies in this process. */
export class MemoryEntries extends ExpiringLru<string> implements CacheEntries {
  read(key: string): CacheSlot {
    return {
      entry: this.get(key),
      write: (value, keepMs) => this.set(key, value, textBytes(key, value), keepMs),
    };
  }
}
