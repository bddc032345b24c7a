import type { KeyRange, Place } from "../backend.ts";
import type { ByteKey } from "../names.ts";

interface Shelf<Item> {
  readonly items: Map<ByteKey, Item>;
  /** Made by the first listing and kept up from then on, so writes alone never pay for order. */
  sorted: ByteKey[] | undefined;
}

/** Items by namespace and key, which can be listed in the order of their keys. */
export class Shelves<Item> {
  readonly #shelves = new Map<string, Shelf<Item>>();

  get({ namespace, key }: Place): Item | undefined {
    return this.#shelves.get(namespace)?.items.get(key);
  }

  set({ namespace, key }: Place, item: Item): void {
    let shelf = this.#shelves.get(namespace);
    if (shelf === undefined) {
      shelf = { items: new Map(), sorted: undefined };
      this.#shelves.set(namespace, shelf);
    }
    const { items, sorted } = shelf;
    if (sorted && !items.has(key)) sorted.splice(firstFrom(sorted, key), 0, key);
    items.set(key, item);
  }

  delete({ namespace, key }: Place): void {
    const shelf = this.#shelves.get(namespace);
    if (!shelf?.items.delete(key)) return;
    shelf.sorted?.splice(firstFrom(shelf.sorted, key), 1);
    if (shelf.items.size === 0) this.#shelves.delete(namespace);
  }

  all(namespace: string): Iterable<Item> {
    return this.#shelves.get(namespace)?.items.values() ?? [];
  }

  page(namespace: string, range: KeyRange, keep: (item: Item) => boolean): Item[] {
    const shelf = this.#shelves.get(namespace);
    if (shelf === undefined) return [];
    shelf.sorted ??= [...shelf.items.keys()].sort();
    const start = firstFrom(shelf.sorted, range.from);
    const end = firstFrom(shelf.sorted, range.to);
    const page: Item[] = [];
    for (let step = 0; step < end - start && page.length < range.limit; step++) {
      const key = shelf.sorted[range.reverse ? end - 1 - step : start + step] as ByteKey;
      const item = shelf.items.get(key) as Item;
      if (keep(item)) page.push(item);
    }
    return page;
  }

  clear(): void {
    this.#shelves.clear();
  }
}

/** The index of the first key that is not before `key`. */
function firstFrom(sorted: readonly ByteKey[], key: ByteKey): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] as ByteKey) < key) low = middle + 1;
    else high = middle;
  }
  return low;
}
