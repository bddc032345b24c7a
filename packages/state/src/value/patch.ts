import { AgentError } from "@shalejs/core";
import { z } from "zod";
import { isSame } from "./equal.ts";
import { appended, startsWith } from "./list.ts";
import { type Data, isRecord, keysOf, read, write } from "./record.ts";

type Path = readonly (string | number)[];

/** One change. `path` leads to it through properties and list indexes. */
export type PatchOperation =
  | { readonly op: "set"; readonly path: Path; readonly value: unknown }
  /** Removes a property. */
  | { readonly op: "delete"; readonly path: Path }
  /** Adds the items of `value` to the end of a list. */
  | { readonly op: "append"; readonly path: Path; readonly value: readonly unknown[] }
  /** Replaces `count` items of a list, from `index` on, with the items of `value`. */
  | {
      readonly op: "splice";
      readonly path: Path;
      readonly index: number;
      readonly count: number;
      readonly value: readonly unknown[];
    };

/** Changes to apply in order. It is plain data that the value codec can store. */
export type Patch = readonly PatchOperation[];

/**
 * The changes that turn one value into another, with the order of properties below the top level.
 * Parts that both share are not looked into.
 */
export function diff(before: unknown, after: unknown): Patch {
  const patch: PatchOperation[] = [];
  compare(before, after, [], patch);
  return patch;
}

function compare(before: unknown, after: unknown, path: Path, patch: PatchOperation[]): void {
  if (Object.is(before, after)) return;
  if (Array.isArray(before) && Array.isArray(after)) compareLists(before, after, path, patch);
  else if (isRecord(before) && isRecord(after) && (path.length === 0 || keepsOrder(before, after)))
    compareRecords(before, after, path, patch);
  else if (!isSame(before, after)) patch.push({ op: "set", path, value: after });
}

/** Whether changing one property at a time, which adds new ones at the end, gives `after`'s order. */
function keepsOrder(before: Data, after: Data): boolean {
  const keys = keysOf(after);
  const kept = Object.keys(before).filter((key) => read(after, key) !== undefined);
  return startsWith(keys, kept) || startsWith(keys.filter(isName), kept.filter(isName));
}

/** JavaScript puts keys that could index a list first and sorts them, whenever they were added. */
function isName(key: string): boolean {
  const index = Number(key) >>> 0;
  return String(index) !== key || index === 2 ** 32 - 1;
}

function compareRecords(before: Data, after: Data, path: Path, patch: PatchOperation[]): void {
  for (const key of Object.keys(after)) {
    const old = read(before, key);
    const value = after[key];
    if (value !== undefined && !Object.is(old, value)) compare(old, value, [...path, key], patch);
  }
  for (const key of Object.keys(before)) {
    if (read(after, key) === undefined && before[key] !== undefined) {
      patch.push({ op: "delete", path: [...path, key] });
    }
  }
}

function compareLists(before: unknown[], after: unknown[], path: Path, patch: PatchOperation[]) {
  const append = (from: number) => {
    if (from < after.length) patch.push({ op: "append", path, value: range(after, from) });
  };
  if (startsWith(after, before)) return append(before.length);

  // A window that slid: items left at the front, and others may have come at the back.
  const dropped = before.indexOf(after[0], 1);
  if (dropped > 0 && startsWith(after, range(before, dropped))) {
    patch.push({ op: "splice", path, index: 0, count: dropped, value: [] });
    return append(before.length - dropped);
  }

  const shorter = Math.min(before.length, after.length);
  let index = 0;
  while (index < shorter && isSame(before[index], after[index])) index++;
  let tail = 0;
  while (index + tail < shorter && isSame(before.at(-1 - tail), after.at(-1 - tail))) tail++;

  // Items that mostly kept their places are changed one by one.
  const changed: number[] = [];
  if (after.length === before.length || (after.length > before.length && tail === 0)) {
    for (let i = index; i < before.length - tail; i++) {
      if (!isSame(before[i], after[i])) changed.push(i);
    }
  }
  if (changed.length > 0 && changed.length <= Math.max(1, before.length / 2)) {
    for (const i of changed) compare(before[i], after[i], [...path, i], patch);
    return append(before.length);
  }
  const value = range(after, index, after.length - tail);
  patch.push({ op: "splice", path, index, count: before.length - tail - index, value });
}

/** `slice`, which V8 runs slowly on a frozen array. */
function range(list: readonly unknown[], from: number, to = list.length): unknown[] {
  const items = [];
  for (let i = from; i < to; i++) items.push(list[i]);
  return items;
}

/**
 * Applies a patch to a copy of the data, which shares all that did not change. It validates
 * nothing but the patch itself, and fails with `conflict` where that does not fit the data.
 */
export function applyPatch<T>(data: T, patch: Patch): T {
  if (!Array.isArray(patch)) throw new AgentError("invalid_input", "A patch must be a list.");
  let result: unknown = data;
  for (const operation of patch) {
    if (!isOperation(operation)) {
      const problem = "The patch holds an operation that is damaged, or from a newer release.";
      throw new AgentError("invalid_input", problem);
    }
    result = applyAt(result, operation, 0);
  }
  return result as T;
}

function applyAt(target: unknown, operation: PatchOperation, depth: number): unknown {
  const key = operation.path[depth];
  if (key === undefined) return apply(target, operation);

  let copy: object;
  if (typeof key === "string" && isRecord(target)) copy = { ...target };
  else if (isIndex(key) && Array.isArray(target) && key < target.length) copy = [...target];
  else throw misfit(operation);

  const value = applyAt(read(copy, key), operation, depth + 1);
  if (value !== undefined) write(copy, key, value);
  else if (typeof key === "string") Reflect.deleteProperty(copy, key);
  else throw misfit(operation);
  return Object.freeze(copy);
}

function apply(target: unknown, operation: PatchOperation): unknown {
  if (operation.op === "set") return operation.value;
  if (operation.op === "delete") return undefined;
  if (!Array.isArray(target)) throw misfit(operation);
  if (operation.op === "append") return appended(target, operation.value);
  const { index, count, value } = operation;
  if (index + count > target.length) throw misfit(operation);
  return Object.freeze([...range(target, 0, index), ...value, ...range(target, index + count)]);
}

function isOperation(value: unknown): value is PatchOperation {
  if (!isRecord(value) || !Array.isArray(value.path)) return false;
  if (!value.path.every((key) => typeof key === "string" || isIndex(key))) return false;
  if (value.op === "set" || value.op === "delete") return true;
  if (!Array.isArray(value.value)) return false;
  if (value.op === "append") return true;
  return value.op === "splice" && isIndex(value.index) && isIndex(value.count);
}

function isIndex(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0;
}

function misfit({ op, path }: PatchOperation): AgentError {
  const place = z.core.toDotPath(path) || "the top";
  return new AgentError("conflict", `The patch does not fit the data: cannot ${op} at ${place}.`, {
    details: { field: path[0], path: place },
  });
}
