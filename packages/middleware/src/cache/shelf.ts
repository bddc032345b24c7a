import type { Call } from "@shalejs/core";
import { copyReply, type SharedReply } from "../stored-reply.ts";
import { textBytes } from "../text-bytes.ts";
import type { CacheEntries, CacheSlot } from "./entries.ts";
import type { CachePolicy } from "./options.ts";
import type { Tally } from "./tally.ts";

/** What the cache has for one key. */
export interface Lookup {
  readonly key: string;
  readonly found: SharedReply | undefined;
  /** How long ago the reply stopped being fresh. Below 0 while it is, and `Infinity` with none. */
  readonly staleForMs: number;
  /** Absent if the read failed. */
  readonly slot: CacheSlot | undefined;
}

/** Reads and writes replies for calls, which no failure of the backend may fail. */
export class Shelf {
  readonly #entries: CacheEntries;
  readonly #policy: CachePolicy;
  readonly #tally: Tally;

  constructor(entries: CacheEntries, policy: CachePolicy, tally: Tally) {
    this.#entries = entries;
    this.#policy = policy;
    this.#tally = tally;
  }

  /** Makes no promise unless the backend does, which keeps a hit in memory cheap. */
  read(key: string, call: Call): Lookup | Promise<Lookup> {
    const failed = (): Lookup => {
      this.#tally.report(call, "cache.backend_failed", { operation: "read" });
      return { key, found: undefined, staleForMs: Infinity, slot: undefined };
    };
    try {
      const slot = this.#entries.read(key);
      if (!("then" in slot)) return this.#open(key, slot, call);
      return Promise.resolve(slot)
        .then((late) => this.#open(key, late, call))
        .catch(failed);
    } catch {
      return failed();
    }
  }

  /** Never rejects, so a caller need not wait for it. */
  async write({ key, slot }: Lookup, text: string | undefined, call: Call): Promise<void> {
    const { maxBytes, ttlMs, staleWhileRevalidateMs, staleIfErrorMs } = this.#policy;
    if (text === undefined || textBytes(key, text) > maxBytes) {
      const reason = text === undefined ? "unsupported" : "too_large";
      return this.#tally.report(call, "cache.not_stored", { reason });
    }
    try {
      await slot?.write(text, ttlMs + Math.max(staleWhileRevalidateMs, staleIfErrorMs));
    } catch {
      this.#tally.report(call, "cache.backend_failed", { operation: "write" });
    }
  }

  #open(key: string, slot: CacheSlot, call: Call): Lookup {
    const { entry } = slot;
    const reply = copyReply(entry?.value);
    if (entry && reply) {
      const staleForMs = entry.ageMs - this.#policy.ttlMs;
      return { key, found: { reply, text: entry.value }, staleForMs, slot };
    }
    if (entry) this.#tally.report(call, "cache.backend_failed", { operation: "decode" });
    return { key, found: undefined, staleForMs: Infinity, slot };
  }
}
