import {
  type Backend,
  checkCondition,
  type Embedding,
  type EntryWrite,
  type KeyRange,
  type LogWrite,
  type NearEntry,
  type NearestQuery,
  OTHER_MODEL,
  type Place,
  type RecordPage,
  type StoredEntry,
  type StoredLog,
  type StoredRecord,
} from "../backend.ts";
import { isLive, Room, type Tenant } from "./room.ts";
import { Shelves } from "./shelves.ts";

interface Entry extends Place, Tenant {
  readonly text: string;
  readonly version: number;
  readonly updatedAt: number;
  readonly embedding: Embedding | undefined;
}

interface Log extends Place, Tenant {
  /** The records that are left, which end at `last`. */
  readonly texts: string[];
  last: number;
  updatedAt: number;
}

/** About what the objects around an entry or a log take, and those around a record. */
const ITEM_BYTES = 400;
const RECORD_BYTES = 32;

export class MemoryBackend implements Backend {
  readonly #entries = new Shelves<Entry>();
  readonly #logs = new Shelves<Log>();
  readonly #room: Room<Entry | Log>;
  #version = 0;

  constructor(maxBytes: number) {
    this.#room = new Room(maxBytes, (item) => this.#remove(item));
  }

  get(place: Place): StoredEntry | undefined {
    return this.#live(this.#entries, place, Date.now());
  }

  put(place: Place, { text, ifVersion, ttlMs, embedding }: EntryWrite): number {
    const now = Date.now();
    const old = this.#live(this.#entries, place, now);
    checkCondition("ifVersion", place, ifVersion, old?.version);
    const bytes = placeBytes(place) + 2 * text.length + (embedding?.vector.byteLength ?? 0);
    this.#room.admit(bytes - (old?.bytes ?? 0), now);
    if (old) this.#room.release(old);
    const { namespace, key } = place;
    const version = ++this.#version;
    const entry: Entry = {
      namespace,
      key,
      text,
      version,
      embedding,
      updatedAt: now,
      bytes: 0,
      expiresAt: undefined,
    };
    this.#entries.set(place, entry);
    this.#room.resize(entry, bytes, ttlMs && now + ttlMs);
    return version;
  }

  delete(place: Place, ifVersion: number | undefined): boolean {
    const entry = this.#live(this.#entries, place, Date.now());
    checkCondition("ifVersion", place, ifVersion, entry?.version);
    if (entry) this.#remove(entry);
    return entry !== undefined;
  }

  list(namespace: string, range: KeyRange, contains: string): StoredEntry[] {
    const now = Date.now();
    const keep = (entry: Entry) => isLive(entry, now) && entry.text.includes(contains);
    return this.#entries.page(namespace, range, keep);
  }

  nearest(namespace: string, query: NearestQuery): NearEntry[] {
    const now = Date.now();
    const found: { entry: Entry; key: string; model: string; distance: number }[] = [];
    for (const entry of this.#entries.all(namespace)) {
      const { key, embedding, text } = entry;
      if (!embedding || !isLive(entry, now) || !text.includes(query.contains)) continue;
      const near = { entry, key, model: embedding.model, distance: distance(embedding, query) };
      if (byNearness(near, query.after) > 0) found.push(near);
    }
    const page = found.sort(byNearness).slice(0, query.limit);
    return page.map(({ entry, model, distance }) => ({ ...entry, model, distance }));
  }

  append(place: Place, { texts, ifLast, ttlMs }: LogWrite): number {
    const now = Date.now();
    let log = this.#live(this.#logs, place, now);
    checkCondition("ifLast", place, ifLast, log?.last);
    if (!log && texts.length === 0) return 0;
    const bytes = recordBytes(texts) + (log ? 0 : placeBytes(place));
    this.#room.admit(bytes, now);
    if (!log) {
      const { namespace, key } = place;
      log = { namespace, key, texts: [], last: 0, updatedAt: now, bytes: 0, expiresAt: undefined };
      this.#logs.set(place, log);
    }
    for (const text of texts) log.texts.push(text);
    log.last += texts.length;
    log.updatedAt = now;
    this.#room.resize(log, bytes, ttlMs && now + ttlMs);
    return log.last;
  }

  read(place: Place, { after, reverse, limit }: RecordPage): StoredRecord[] {
    const log = this.#live(this.#logs, place, Date.now());
    if (!log) return [];
    const first = log.last - log.texts.length + 1;
    const records: StoredRecord[] = [];
    let position = reverse ? Math.min(after - 1, log.last) : Math.max(after + 1, first);
    while (position >= first && position <= log.last && records.length < limit) {
      records.push({ position, text: log.texts[position - first] as string });
      position += reverse ? -1 : 1;
    }
    return records;
  }

  trim(place: Place, through: number): void {
    const log = this.#live(this.#logs, place, Date.now());
    if (!log) return;
    const dropped = log.texts.splice(0, through - (log.last - log.texts.length));
    this.#room.resize(log, -recordBytes(dropped), log.expiresAt);
  }

  deleteLog(place: Place, ifLast: number | undefined): boolean {
    const log = this.#live(this.#logs, place, Date.now());
    checkCondition("ifLast", place, ifLast, log?.last);
    if (log) this.#remove(log);
    return log !== undefined;
  }

  listLogs(namespace: string, range: KeyRange): StoredLog[] {
    const now = Date.now();
    return this.#logs.page(namespace, range, (log) => isLive(log, now)).map((log) => ({ ...log }));
  }

  close(): void {
    this.#entries.clear();
    this.#logs.clear();
    this.#room.clear();
  }

  #live<Item extends Entry | Log>(
    from: Shelves<Item>,
    place: Place,
    now: number,
  ): Item | undefined {
    const item = from.get(place);
    if (item === undefined || isLive(item, now)) return item;
    this.#remove(item);
    return undefined;
  }

  #remove(item: Entry | Log): void {
    ("texts" in item ? this.#logs : this.#entries).delete(item);
    this.#room.release(item);
  }
}

/** A character counts as two bytes, which is the most that it takes. */
function placeBytes({ namespace, key }: Place): number {
  return ITEM_BYTES + 2 * (namespace.length + key.length);
}

function recordBytes(texts: readonly string[]): number {
  let bytes = 0;
  for (const text of texts) bytes += RECORD_BYTES + 2 * text.length;
  return bytes;
}

function distance({ model, vector }: Embedding, query: Embedding): number {
  if (model !== query.model) return OTHER_MODEL;
  let product = 0;
  for (let index = 0; index < vector.length; index++) {
    product += (vector[index] as number) * (query.vector[index] as number);
  }
  return 1 - product;
}

function byNearness(a: NearestQuery["after"], b: NearestQuery["after"]): number {
  return a.distance - b.distance || (a.key < b.key ? -1 : Number(a.key > b.key));
}
