import type { Awaitable } from "@shalejs/core";

/** What a read found under one key, and the way to replace it. */
export interface CacheSlot {
  /** The stored text and how long ago it was written, if there is any. */
  readonly entry: { readonly value: string; readonly ageMs: number } | undefined;
  /**
   * Changes whenever anyone deletes the key or clears. A shared backend gives it, so that no call
   * joins a load from before another process's invalidation.
   */
  readonly version?: string;
  /**
   * Stores text for `keepMs`, which may be `Infinity`. The layer never writes what this process has
   * invalidated. A shared backend drops the write if anyone has deleted the key since the read.
   */
  write(value: string, keepMs: number): Awaitable<void>;
}

/** One agent's cached replies. A key holds the whole request, so hash it before it is sent. */
export interface CacheEntries {
  read(key: string): Awaitable<CacheSlot>;
  delete(key: string): Awaitable<void>;
  clear(): Awaitable<void>;
}

/** Where replies are kept. It sets its own time limits. The default keeps them in this process. */
export interface CacheBackend {
  /** `local` makes entries in this process, to fall back on. */
  entriesOf(agent: string, local: () => CacheEntries): CacheEntries;
}
