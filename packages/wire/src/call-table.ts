/** How many entries leave before the map is replaced, beyond as many as it holds. */
const RENEW_AFTER = 256;

/**
 * A map of calls in flight. Once a `Map` has aged, V8 puts each table that it outgrows in the old
 * generation, entries and all, so calls that ended long ago survive every minor collection. This
 * one is copied now and then and so stays young, which saves a tenth of a call over WebSocket.
 */
export class CallTable<Key, Value> {
  #entries = new Map<Key, Value>();
  #deleted = 0;

  get size(): number {
    return this.#entries.size;
  }

  has(key: Key): boolean {
    return this.#entries.has(key);
  }

  get(key: Key): Value | undefined {
    return this.#entries.get(key);
  }

  set(key: Key, value: Value): void {
    this.#entries.set(key, value);
  }

  delete(key: Key): boolean {
    if (!this.#entries.delete(key)) return false;
    if (++this.#deleted > RENEW_AFTER + this.#entries.size) this.#renew(this.#entries);
    return true;
  }

  clear(): void {
    this.#renew([]);
  }

  /** Oldest first. */
  keys(): IterableIterator<Key> {
    return this.#entries.keys();
  }

  /** Oldest first. Entries may leave on the way, and are then passed over. */
  *values(): IterableIterator<Value> {
    for (const [key, value] of this.#entries) if (this.has(key)) yield value;
  }

  #renew(entries: Iterable<[Key, Value]>): void {
    this.#entries = new Map(entries);
    this.#deleted = 0;
  }
}
