import { z } from "zod";
import { type FieldPath, thrownError } from "../errors.ts";
import { type Reducer, takesOf } from "../reducers/reducer.ts";
import { reducers } from "../reducers/reducers.ts";
import { appended } from "../value/list.ts";
import type { Field } from "./field.ts";
import { admit, parse, parseUpdate } from "./parse.ts";
import { checksOf, defOf, storedType, unwrap, type ZodType } from "./zod-type.ts";

/** What a schema tells of one of its stored fields. */
export interface FieldInfo {
  /** For a nested state, an object of its fields. */
  readonly type: ZodType;
  /** `undefined` when an update replaces the value. */
  readonly reducer: Reducer<unknown> | undefined;
  readonly shared: boolean;
  readonly encrypted: boolean;
  /** Whether `create` must be given a value for it. */
  readonly required: boolean;
  /** The `default` option as it was given. */
  readonly default: unknown;
  readonly description: string | undefined;
  readonly metadata: Readonly<Record<string, unknown>>;
  /** `undefined` when all may read it. */
  readonly readers: readonly string[] | undefined;
  readonly writers: readonly string[] | undefined;
}

/** A field made ready for use. Each method gives a checked and frozen value. */
export interface Slot {
  readonly name: string;
  readonly info: FieldInfo;
  /** The first value, from what the user gave, if anything. */
  create(given: unknown): unknown;
  /** The value, from one that a state held before. */
  restore(stored: unknown): unknown;
  replace(current: unknown, value: unknown): unknown;
  reduce(current: unknown, update: unknown): unknown;
}

const DEPTH = { whole: 0, partial: 1, deep_partial: Infinity };

export function valueSlot(path: FieldPath, type: ZodType, options: Options): Slot {
  const info = infoOf(type, options);
  const stored = storedType(type);
  const initial = initialValue(path, type, options.default);
  const replace = (current: unknown, value: unknown) => admit(type, value, current, path);
  return {
    name: String(path.at(-1)),
    info,
    create: (given) => (given === undefined ? initial() : admit(type, given, undefined, path)),
    restore: (value) => (value === undefined ? initial() : admit(stored, value, undefined, path)),
    replace,
    reduce: info.reducer ? reducing(path, type, info.reducer) : replace,
  };
}

type Options = Field["~field"]["options"];

export function infoOf(type: ZodType, options: Options): FieldInfo {
  const { reducer, shared = false, encrypted = false, readers, writers } = options;
  return Object.freeze({
    type,
    reducer: reducer === reducers.replace ? undefined : (reducer as FieldInfo["reducer"]),
    shared,
    encrypted,
    required: options.default === undefined && type._zod.optin === undefined,
    default: options.default,
    description: options.description ?? z.globalRegistry.get(type)?.description,
    metadata: Object.freeze({ ...options.metadata }),
    readers: readers && Object.freeze([...readers]),
    writers: writers && Object.freeze([...writers]),
  });
}

function initialValue(path: FieldPath, type: ZodType, given: unknown): () => unknown {
  if (given !== undefined && typeof given !== "function") {
    const value = admit(type, given, undefined, path);
    // Bytes cannot be frozen, so no two states start with the same ones.
    return value instanceof Uint8Array ? () => value.slice() : () => value;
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
    const update = takes ? parseUpdate(type, given, DEPTH[takes], path) : given;
    let value: unknown;
    try {
      value = reducer(current, update);
    } catch (error) {
      throw thrownError(path, "its reducer", error);
    }
    return admit(stored, value, current, path);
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
