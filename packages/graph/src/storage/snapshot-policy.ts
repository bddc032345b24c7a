import type { Image } from "./image.ts";

/** A log shorter than this is read quickly enough. */
const MIN_WEIGHT = 64 * 1024;

/**
 * Asks for a snapshot only when it would halve what a resume has to read. A state that just grows
 * then gets none, and its storage stays in step with its size.
 */
export class SnapshotPolicy {
  /** The weight of the records since the last snapshot. */
  #logged: number;
  #nextLook = MIN_WEIGHT;

  constructor(logged: number) {
    this.#logged = logged;
  }

  /** Notes new records, and gives an image if one is worth saving. */
  after(records: readonly unknown[], takeImage: () => Image): Image | undefined {
    this.#logged += weigh(records);
    if (this.#logged < this.#nextLook) return undefined;
    const image = takeImage();
    const weight = weigh(image);
    const worthwhile = 2 * weight <= this.#logged;
    this.#nextLook = worthwhile ? Math.max(MIN_WEIGHT, 4 * weight) : 2 * this.#logged;
    if (worthwhile) this.#logged = 0;
    return worthwhile ? image : undefined;
  }
}

/** About how many bytes a value takes to store. */
export function weigh(value: unknown): number {
  if (typeof value === "string" || value instanceof Uint8Array) return value.length + 8;
  if (typeof value !== "object" || value === null) return 8;
  let weight = 8;
  for (const part of Symbol.iterator in value
    ? (value as Iterable<unknown>)
    : Object.values(value)) {
    weight += weigh(part);
  }
  return weight;
}
