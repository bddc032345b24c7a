/**
 * What one middleware value has made for each agent it wraps. It keeps none of them alive, so a
 * program may wrap a new agent for every request.
 */
export class PerAgent<T extends { readonly agent: string }> {
  readonly #kind: string;
  readonly #refs = new Set<WeakRef<T>>();
  readonly #collected = new FinalizationRegistry<WeakRef<T>>((ref) => this.#refs.delete(ref));

  constructor(kind: string) {
    this.#kind = kind;
  }

  add(item: T): T {
    const ref = new WeakRef(item);
    this.#refs.add(ref);
    this.#collected.register(item, ref);
    return item;
  }

  /** Those of the agents with this name, or else all. */
  select(agent: string | undefined): T[] {
    const alive = [...this.#refs].flatMap((ref) => ref.deref() ?? []);
    if (agent === undefined) return alive;
    const named = alive.filter((item) => item.agent === agent);
    if (named.length > 0) return named;
    throw new TypeError(`This ${this.#kind} wraps no agent named "${agent}".`);
  }
}
