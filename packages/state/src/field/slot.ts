import { type FieldPath, thrownError } from "../errors.ts";
import { copyBytes } from "../value/bytes.ts";
import { isEqual } from "../value/equal.ts";
import { type FieldInfo, infoOf, type Options } from "./info.ts";
import { admit } from "./parse.ts";
import { reducing, runReducer } from "./reduce.ts";
import { storedType } from "./sides.ts";
import { typeFor, type Use } from "./types.ts";
import type { ZodType } from "./zod-type.ts";

/** A field made ready for use. Each method gives a checked and frozen value. */
export interface Slot {
  readonly name: string;
  readonly info: FieldInfo;
  /** The fields of a nested state. */
  readonly nested?: ReadonlyMap<string, Slot>;
  /** The first value, from what the user gave, if anything. */
  create(given: unknown): unknown;
  /** The value, from one that a state held before. */
  restore(stored: unknown): unknown;
  replace(current: unknown, value: unknown): unknown;
  reduce(current: unknown, update: unknown): unknown;
  /** Of the values that two states hold. */
  combine(first: unknown, second: unknown): unknown;
  typeFor(use: Use): ZodType;
}

export function valueSlot(path: FieldPath, type: ZodType, options: Options): Slot {
  const info = infoOf(type, options);
  const { reducer } = info;
  const stored = storedType(type);
  const initial = initialValue(path, type, options.default);
  const replace = (current: unknown, value: unknown) => admit(type, value, current, path);
  return {
    name: String(path.at(-1)),
    info,
    create: (given) => (given === undefined ? initial() : admit(type, given, undefined, path)),
    restore: (value) => (value === undefined ? initial() : admit(stored, value, undefined, path)),
    replace,
    reduce: reducer ? reducing(path, type, reducer) : replace,
    combine(first, second) {
      if (second === undefined || (!info.required && isEqual(second, initial()))) return first;
      return admit(
        stored,
        reducer ? runReducer(path, reducer, first, second) : second,
        first,
        path,
      );
    },
    typeFor: (use) => typeFor(use, info, initial),
  };
}

function initialValue(path: FieldPath, type: ZodType, given: unknown): () => unknown {
  if (given !== undefined && typeof given !== "function") {
    const value = admit(type, given, undefined, path);
    // Bytes cannot be frozen, so no two states start with the same ones.
    return copyBytes(value) === value ? () => value : () => copyBytes(value);
  }
  return () => {
    let value: unknown;
    try {
      value = given?.();
    } catch (error) {
      throw thrownError(path, "its default", error);
    }
    return admit(type, value, undefined, path);
  };
}
