/** A request's key. Most calls never read theirs, so it is worked out on first use. */
export class IdempotencyKey {
  readonly supplied: boolean;
  readonly #make: () => string;
  #value: string | undefined;

  private constructor(make: () => string, supplied: boolean) {
    this.#make = make;
    this.supplied = supplied;
  }

  static fresh(): IdempotencyKey {
    return new IdempotencyKey(randomKey, false);
  }

  static given(key: string, supplied: boolean): IdempotencyKey {
    return new IdempotencyKey(() => key, supplied);
  }

  /** The key of a labelled step, which is the same each time its parent is tried. */
  derive(label: string): IdempotencyKey {
    // Escaped, so that the label "a/b" and the label "b" under "a" get different keys.
    const step = () => label.replaceAll("%", "%25").replaceAll("/", "%2F");
    return new IdempotencyKey(() => `${this.value}/${step()}`, false);
  }

  get value(): string {
    this.#value ??= this.#make();
    return this.#value;
  }
}

function randomKey(): string {
  if (crypto.randomUUID) return crypto.randomUUID();
  // A page that is served over plain HTTP lacks it.
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}
