import { AgentError } from "@shalejs/core";

export interface Tenant {
  bytes: number;
  expiresAt: number | undefined;
}

export function isLive({ expiresAt }: Tenant, now: number): boolean {
  return expiresAt === undefined || expiresAt > now;
}

/** Counts what a memory store holds against its bound. Writes free what has expired: no timer. */
export class Room<Item extends Tenant> {
  readonly #maxBytes: number;
  readonly #evict: (item: Item) => void;
  readonly #expiring = new Set<Item>();
  #bytes = 0;
  #firstExpiry = Infinity;
  /** A sweep looks at every expiring item, so as many writes pass before the next. */
  #writesToSweep = 0;

  constructor(maxBytes: number, evict: (item: Item) => void) {
    this.#maxBytes = maxBytes;
    this.#evict = evict;
  }

  /** Refuses a write that would add more bytes than there is room for. */
  admit(bytes: number, now: number): void {
    const isDue = --this.#writesToSweep < 0 || this.#bytes + bytes > this.#maxBytes;
    if (isDue && now >= this.#firstExpiry) this.#sweep(now);
    if (this.#bytes + bytes <= this.#maxBytes) return;
    throw new AgentError(
      "too_large",
      `This write would take the memory store past ${this.#maxBytes} bytes (maxBytes). ` +
        "Delete something, raise maxBytes, or use a sqlite: store.",
    );
  }

  resize(item: Item, addedBytes: number, expiresAt: number | undefined): void {
    this.#bytes += addedBytes;
    item.bytes += addedBytes;
    if (expiresAt !== undefined) {
      this.#expiring.add(item);
      this.#firstExpiry = Math.min(this.#firstExpiry, expiresAt);
    } else if (item.expiresAt !== undefined) {
      this.#expiring.delete(item);
    }
    item.expiresAt = expiresAt;
  }

  release(item: Item): void {
    this.#bytes -= item.bytes;
    this.#expiring.delete(item);
  }

  clear(): void {
    this.#expiring.clear();
  }

  #sweep(now: number): void {
    this.#firstExpiry = Infinity;
    for (const item of this.#expiring) {
      if (isLive(item, now)) this.#firstExpiry = Math.min(this.#firstExpiry, item.expiresAt ?? 0);
      else this.#evict(item);
    }
    this.#writesToSweep = this.#expiring.size;
  }
}
