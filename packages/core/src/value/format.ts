export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/**
 * Says where in a JSON value the other types were. It mirrors the value, but only down the paths
 * that lead to one: `{ "sent": "date", "sizes": { "0": "bigint" } }`. A Map or a Set is
 * `["map", types]` or `["set", types]`, where `types` is for its entries and may be left out.
 */
export type ValueTypes =
  | "date"
  | "bytes"
  | "bigint"
  | "negative_zero"
  | "undefined"
  | ["map" | "set", ValueTypes?]
  | { [key: string]: ValueTypes };

/** A value as JSON that any program can read, and what it takes to get the exact value back. */
export interface EncodedValue {
  readonly json: Json;
  /** Left out when the value is plain JSON. */
  readonly types?: ValueTypes;
}

export interface ValueOptions {
  /** What errors call the value, at the start of a path. Default: "value". */
  name?: string;
  /** How deep objects, arrays, maps and sets may nest. Default: 200. */
  maxDepth?: number;
}

export const MAX_DEPTH = 200;

/** Whether an object is a literal, from this realm or another, rather than a class instance. */
export function isPlainObject(value: object): value is Record<string, unknown> {
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
