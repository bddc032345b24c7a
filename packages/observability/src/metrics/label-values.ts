const OVERFLOW = "(other)";
const MAX_CHARS = 200;

/** The values that one label has taken. Each is a time series for good, so they are bounded. */
export class LabelValues {
  readonly #seen = new Set<string>();

  /** The value to record for `text`: itself, or `(other)` once `limit` others have been seen. */
  admit(text: string, limit: number): string {
    const value = text.slice(0, MAX_CHARS);
    if (this.#seen.size < limit) this.#seen.add(value);
    return this.#seen.has(value) ? value : OVERFLOW;
  }
}
