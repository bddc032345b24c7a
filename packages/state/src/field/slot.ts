import { z } from "zod";
import { type FieldPath, fieldError, thrownError } from "../errors.ts";
import { PARTIAL_DEPTH, type Reducer, takesOf } from "../reducers/reducer.ts";
import { reducers } from "../reducers/reducers.ts";
import { copyBytes } from "../value/bytes.ts";
import { isEqual } from "../value/equal.ts";
import { appended } from "../value/list.ts";
import { type FieldInfo, infoOf, type Options } from "./info.ts";
import { admit, parse, parseUpdate } from "./parse.ts";
import { storedType } from "./sides.ts";
import { typeFor, type Use } from "./types.ts";
import { checksOf, defOf, unwrap, type ZodType } from "./zod-type.ts";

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
      return admit(stored, reducer ? run(path, reducer, first, second) : second, first, path);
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

function reducing(path: FieldPath, type: ZodType, reducer: Reducer<unknown>): Slot["reduce"] {
  const stored = storedType(type);
  const takes = takesOf(reducer);
  const reduce: Slot["reduce"] = (current, given) => {
    const update = takes ? parseUpdate(type, given, PARTIAL_DEPTH[takes], path) : given;
    return admit(stored, run(path, reducer, current, update), current, path);
  };

  const list = unwrap(type);
  const def = defOf(list);
  if (reducer !== reducers.append || def.type !== "array") return reduce;

  // An append looks at its new items only, however long the list has grown.
  const items = z.array(def.element);
  const checks = checksOf(storedType(list));
  return (current, given) => {
    if (!Array.isArray(current) || !Array.isArray(given)) return reduce(current, given);
    if (given.length === 0) return current;
    const value = appended(current, admit(items, given, undefined, path) as unknown[]);
    if (checks) parse(checks, value, path);
    return value;
  };
}

function run(path: FieldPath, reducer: Reducer<unknown>, current: unknown, update: unknown) {
  let value: unknown;
  try {
    value = reducer(current, update);
  } catch (error) {
    throw thrownError(path, "its reducer", error);
  }
  // Usually a forgotten `return`, which would otherwise bring back the default or empty the field.
  if (value === undefined) throw fieldError(path, "got no value from its reducer");
  return value;
}
