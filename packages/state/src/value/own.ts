import { isDate, isMap, isSet, isUint8Array } from "node:util/types";
import { encodeValue } from "@shalejs/core/toolkit";
import { z } from "zod";
import type { FieldPath } from "../errors.ts";
import { isSame } from "./equal.ts";
import { type Data, isRecord, read, write } from "./record.ts";

/** Half of what the value codec takes, which leaves room for whatever is stored around a state. */
const MAX_DEPTH = 100;

/** Ends a walk that met something the codec does not take. The codec then says what and where. */
class Unstorable extends Error {}

/**
 * A deeply frozen copy of a value, for a state to hold. Every part that equals the same part of
 * `previous`, which a state holds already, is that part and no copy. What could not be stored is
 * refused now, with its place below `path`, and not when the state is saved.
 */
export function own(value: unknown, previous: unknown, path: FieldPath): unknown {
  try {
    return copy(value, previous, 0);
  } catch (error) {
    if (error instanceof Unstorable)
      encodeValue(value, { name: z.core.toDotPath(path), maxDepth: MAX_DEPTH });
    throw error;
  }
}

function copy(value: unknown, previous: unknown, depth: number): unknown {
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number" ? Number.isFinite(value) : typeof value === "bigint") return value;
  if (value === null || (value === undefined ? depth === 0 : value === previous)) return value;
  if (depth < MAX_DEPTH) {
    if (Array.isArray(value)) return copyList(value, previous, depth + 1);
    if (isRecord(value)) return copyRecord(value, previous, depth + 1);
  }
  return isSame(previous, value) && value !== undefined ? previous : copyBuiltIn(value, depth);
}

function copyList(list: unknown[], previous: unknown, depth: number): unknown {
  const old = Array.isArray(previous) ? previous : undefined;
  const isHeld = old && holds(old);
  const result = [...list];
  let same = old?.length === result.length;
  for (let i = 0; i < result.length; i++) {
    const given = result[i];
    if (typeof given !== "string" && !isHeld?.(given, i)) result[i] = copy(given, old?.[i], depth);
    same &&= Object.is(result[i], old?.[i]);
  }
  return same ? old : Object.freeze(result);
}

/** Tells whether an object is an item of a list, looking first at the index where it is expected. */
export function holds(list: readonly unknown[]): (item: unknown, index: number) => boolean {
  let items: Set<unknown> | undefined;
  return (item, index) => {
    if (typeof item !== "object") return false;
    if (item === list[index]) return true;
    if (!Object.isFrozen(item)) return false;
    items ??= new Set(list);
    return items.has(item);
  };
}

function copyRecord(record: Data, previous: unknown, depth: number): unknown {
  const old = isRecord(previous) ? previous : undefined;
  // Not a spread, whose result V8 takes three times as long to freeze.
  const result: Data = {};
  let same = old !== undefined;
  for (const key of Object.keys(record)) {
    const given = record[key];
    if (given === undefined) continue;
    const before = old && read(old, key);
    const value = copy(given, before, depth);
    write(result, key, value);
    same &&= Object.is(value, before);
  }
  return same && isSame(old, result) ? old : Object.freeze(result);
}

function copyBuiltIn(value: unknown, depth: number): unknown {
  if (isUint8Array(value)) return new Uint8Array(value);
  if (isDate(value) && !Number.isNaN(value.getTime())) return lock(new Date(value), DATE_LOCKS);
  if (depth < MAX_DEPTH && (isMap(value) || isSet(value))) {
    const entries = copyList([...value], undefined, depth + 1) as [unknown, unknown][];
    return isMap(value) ? lock(new Map(entries), MAP_LOCKS) : lock(new Set(entries), SET_LOCKS);
  }
  throw new Unstorable();
}

const MAP_LOCKS = ["set", "delete", "clear"];
const SET_LOCKS = ["add", "delete", "clear"];
const DATE_LOCKS = Object.getOwnPropertyNames(Date.prototype).filter((n) => n.startsWith("set"));
const LOCKED = {
  value(): never {
    throw new TypeError("A value in a state cannot be changed in place. Make an update instead.");
  },
};

/** Freezing leaves the methods of a Date, Map or Set working, so those that change it are hidden. */
function lock(value: object, methods: readonly string[]): object {
  for (const method of methods) Object.defineProperty(value, method, LOCKED);
  return Object.freeze(value);
}
