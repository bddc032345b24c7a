import type { LogRecord, Store } from "@shalejs/core";
import { memoryStore } from "@shalejs/store";
import { LRUCache } from "lru-cache";
import { type Address, readRecord, type TurnRecord } from "./format.ts";
import { type SizedRecord, sized } from "./size.ts";

/** The latest turns of a conversation, oldest first. */
export interface Tail {
  readonly address: Address;
  /** The position of the last, or 0. */
  readonly last: number;
  readonly turns: readonly SizedRecord[];
}

interface LogOptions {
  /** How many turns a tail holds. */
  readonly reach: number;
  readonly ttlMs: number | undefined;
  readonly maxBytes: number;
}

/** About what the objects around a tail take. */
const TAIL_BYTES = 1000;
const PAGE_SIZE = 1000;

/**
 * Reads and extends the ends of conversations. It remembers recent tails, so that a turn reads one
 * record to see that its tail still holds, where it would otherwise parse its whole window.
 *
 * With no store given, it makes one that holds those tails and nothing else. That is its bound.
 */
export class ConversationLog {
  readonly #store: Store;
  readonly #ownsStore: boolean;
  readonly #options: LogOptions;
  readonly #tails: LRUCache<string, Tail>;

  constructor(store: Store | undefined, options: LogOptions) {
    this.#store = store ?? memoryStore({ maxBytes: Infinity });
    this.#ownsStore = store === undefined;
    this.#options = options;
    this.#tails = new LRUCache({
      maxSize: Math.min(options.maxBytes, Number.MAX_SAFE_INTEGER),
      sizeCalculation: bytesOf,
      dispose: ({ address }, _id, reason) => {
        if (reason === "evict" && this.#ownsStore) void this.#forget(address);
      },
    });
  }

  async read(address: Address): Promise<Tail> {
    const { reach } = this.#options;
    const known = this.#tails.get(address.id);
    if (known) {
      const limit = Math.min(reach, PAGE_SIZE);
      const page = { after: known.last - 1, limit };
      const [first, ...newer] = await this.#store.read(address.namespace, address.key, page);
      const holds = (first?.value as TurnRecord | null)?.id === known.turns.at(-1)?.record.id;
      if (holds && newer.length === 0) return known;
      if (holds && newer.length + 1 < limit) return this.#caughtUp(known, newer);
    }
    const records = await readLatest(this.#store, address, reach);
    return this.#caughtUp({ address, last: 0, turns: [] }, records);
  }

  /** Adds all of the turns after this tail, or fails as `conflict` if the log has moved on. */
  async append(tail: Tail, added: readonly TurnRecord[]): Promise<void> {
    const { namespace, key } = tail.address;
    const conditions = { ifLast: tail.last, ttlMs: this.#options.ttlMs };
    const last = await this.#store.append(namespace, key, added, conditions);
    const next = this.#remember(tail, added, last);
    if (!this.#ownsStore) return;
    if (!this.#tails.has(tail.address.id)) await this.#forget(tail.address);
    else if (last > next.turns.length) {
      await this.#store.trim(namespace, key, last - next.turns.length);
    }
  }

  #caughtUp(tail: Tail, records: readonly LogRecord[]): Tail {
    const last = records.at(-1)?.position;
    if (last === undefined) return tail;
    const added = records.map((stored) => readRecord(stored, tail.address));
    return this.#remember(tail, added, last);
  }

  #remember({ address, turns }: Tail, added: readonly TurnRecord[], last: number): Tail {
    const { reach, maxBytes } = this.#options;
    const tail = {
      address,
      last,
      turns: turns.concat(added.slice(-reach).map(sized)).slice(-reach),
    };
    if (this.#ownsStore) {
      // One conversation may not push out all others, so it loses its oldest turns first.
      let over = bytesOf(tail) - maxBytes / 2;
      while (over > 0 && tail.turns.length > 1) over -= tail.turns.shift()?.bytes ?? 0;
    }
    this.#tails.set(address.id, tail);
    return tail;
  }

  #forget({ namespace, key }: Address): Promise<boolean> {
    return this.#store.deleteLog(namespace, key);
  }
}

/** The last records of a log, oldest first. */
export async function readLatest(
  store: Store,
  { namespace, key }: Address,
  count: number,
): Promise<LogRecord[]> {
  const records: LogRecord[] = [];
  for (let more = true; more && records.length < count; ) {
    const limit = Math.min(count - records.length, PAGE_SIZE);
    const after = records.at(-1)?.position;
    const page = await store.read(namespace, key, { reverse: true, after, limit });
    records.push(...page);
    more = page.length === limit;
  }
  return records.reverse();
}

function bytesOf({ address, turns }: Tail): number {
  let bytes = TAIL_BYTES + address.id.length;
  for (const turn of turns) bytes += turn.bytes;
  return bytes;
}
