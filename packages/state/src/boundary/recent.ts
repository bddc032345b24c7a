/** The last so many of the items that were added. */
export class Recent<Item> {
  readonly #items: Item[] = [];
  readonly #max: number;
  #added = 0;

  constructor(max: number) {
    this.#max = max;
  }

  add(item: Item): void {
    if (this.#max > 0) this.#items[this.#added++ % this.#max] = item;
  }

  /** The oldest first. */
  list(): Item[] {
    const oldest = this.#added > this.#max ? this.#added % this.#max : 0;
    return [...this.#items.slice(oldest), ...this.#items.slice(0, oldest)];
  }
}
