import { type FieldPath, fieldError, thrownError } from "../errors.ts";
import { PARTIAL_DEPTH, type Reducer, takesOf } from "../reducers/reducer.ts";
import { reducers } from "../reducers/reducers.ts";
import { appended, startsWith } from "../value/list.ts";
import { admit, parse, parseUpdate } from "./parse.ts";
import { storedType } from "./sides.ts";
import { checksOf, defOf, unwrap, type ZodType } from "./zod-type.ts";

type Reduce = Reducer<unknown>;

/** Wraps a field's reducer, so that its result is checked and frozen at the cost of what is new. */
export function reducing(path: FieldPath, type: ZodType, reducer: Reduce): Reduce {
  const stored = storedType(type);
  const takes = takesOf(reducer);
  const appendStored = appending(path, stored);
  const reduce: Reduce = (current, given) => {
    const update = takes ? parseUpdate(type, given, PARTIAL_DEPTH[takes], path) : given;
    const value = runReducer(path, reducer, current, update);
    if (
      appendStored &&
      Array.isArray(current) &&
      Array.isArray(value) &&
      startsWith(value, current)
    ) {
      return appendStored(current, value.slice(current.length), current.length);
    }
    return admit(stored, value, current, path);
  };

  const append = reducer === reducers.append && appending(path, type);
  if (!append) return reduce;
  return (current, given) =>
    Array.isArray(current) && Array.isArray(given)
      ? append(current, given, 0)
      : reduce(current, given);
}

/** For a list type, adds items and looks at no others. Errors number the items from `first`. */
function appending(path: FieldPath, type: ZodType) {
  const list = unwrap(type);
  const def = defOf(list);
  if (def.type !== "array") return undefined;
  const checks = checksOf(storedType(list));
  return (current: unknown[], items: unknown[], first: number) => {
    if (items.length === 0) return current;
    const added = Array.from(items, (item, i) =>
      admit(def.element, item, undefined, [...path, first + i]),
    );
    if (added.includes(undefined)) throw fieldError(path, "cannot hold an item that is undefined");
    const value = appended(current, added);
    if (checks) parse(checks, value, path);
    return value;
  };
}

export function runReducer(
  path: FieldPath,
  reducer: Reduce,
  current: unknown,
  update: unknown,
): unknown {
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
