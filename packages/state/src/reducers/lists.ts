import { stringifyValue } from "@shalejs/core";
import { kindOf } from "../errors.ts";
import { isRecord } from "../value/record.ts";

/** A field that is still empty counts as an empty list. */
export function listOf(value: unknown): unknown[] {
  if (value === undefined || value === null) return [];
  if (Array.isArray(value)) return [...value];
  throw new TypeError(`It works on lists, not on ${kindOf(value)}.`);
}

export function append(current: unknown, update: unknown): unknown[] {
  return listOf(current).concat(listOf(update));
}

export function unique(current: unknown, update: unknown): unknown[] {
  const list = listOf(current);
  const seen = new Set(list.map(keyOf));
  for (const item of listOf(update)) {
    if (seen.size < seen.add(keyOf(item)).size) list.push(item);
  }
  return list;
}

/** Of the items that states hold, so that each is written out once. */
const keys = new WeakMap<object, string>();

function keyOf(item: unknown): unknown {
  if (typeof item === "string") return `"${item}`;
  if (typeof item !== "object" || item === null) return item;
  const key = keys.get(item) ?? stringifyValue(item, { sortKeys: true, name: "An item" });
  if (Object.isFrozen(item)) keys.set(item, key);
  return key;
}

export function byId(current: unknown, update: unknown): unknown[] {
  const list = listOf(current);
  let places: Map<unknown, number> | undefined;
  for (const item of listOf(update)) {
    const id = idOf(item);
    if (id === undefined) {
      list.push(item);
      continue;
    }
    places ??= new Map(list.map((old, index) => [idOf(old), index]));
    const index = places.get(id) ?? list.length;
    places.set(id, index);
    list[index] = item;
  }
  return list;
}

function idOf(item: unknown): unknown {
  if (!isRecord(item)) return undefined;
  return item.id ?? (isRecord(item.metadata) ? item.metadata.id : undefined) ?? undefined;
}
