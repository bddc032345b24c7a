import { stringifyValue } from "@shalejs/core";
import { kindOf } from "../errors.ts";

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

/** For more new items than this, an index of the list is cheaper than a search for each. */
const FEW = 8;

export function byId(current: unknown, update: unknown): unknown[] {
  const [list, items] = [listOf(current), listOf(update)];
  const places = items.length > FEW ? new Map(list.map((old, i) => [idOf(old), i])) : undefined;
  for (const item of items) {
    const id = idOf(item);
    let index = -1;
    if (id !== undefined) {
      index = places ? (places.get(id) ?? -1) : list.findLastIndex((old) => idOf(old) === id);
    }
    if (index < 0) index = list.length;
    places?.set(id, index);
    list[index] = item;
  }
  return list;
}

function idOf(item: unknown): unknown {
  const entry = item as { id?: unknown; metadata?: { id?: unknown } } | undefined;
  return entry?.id ?? entry?.metadata?.id ?? undefined;
}
