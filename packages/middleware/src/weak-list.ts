/**
 * What one middleware value has made for each agent it wraps. It keeps none of them alive, so a
 * program may wrap a new agent for every request.
 */
export class WeakList<T extends object> implements Iterable<T> {
  readonly #refs = new Set<WeakRef<T>>();
  readonly #collected = new FinalizationRegistry<WeakRef<T>>((ref) => this.#refs.delete(ref));

  add(item: T): T {
    const ref = new WeakRef(item);
    this.#refs.add(ref);
    this.#collected.register(item, ref);
    return item;
  }

  *[Symbol.iterator](): Iterator<T> {
    for (const ref of this.#refs) {
      const item = ref.deref();
      if (item) yield item;
    }
  }
}
