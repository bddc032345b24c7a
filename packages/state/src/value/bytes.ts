import { isMap, isSet, isUint8Array } from "node:util/types";
import { isRecord, mapValues } from "./record.ts";

/** Frozen values that were searched and hold no bytes. */
const withoutBytes = new WeakSet<object>();

/**
 * A state's value, with a copy in place of every `Uint8Array` in it: bytes are the one thing that
 * JavaScript cannot freeze. A value without any comes back as it is.
 */
export function copyBytes(value: unknown): unknown {
  if (!hasBytes(value)) return value;
  if (isUint8Array(value)) return new Uint8Array(value);
  if (isMap(value)) return new Map([...value].map(copyBytes) as [unknown, unknown][]);
  if (isSet(value)) return new Set([...value].map(copyBytes));
  return Object.freeze(
    isRecord(value) ? mapValues(value, copyBytes) : (value as unknown[]).map(copyBytes),
  );
}

function hasBytes(value: unknown): boolean {
  if (typeof value !== "object" || value === null || withoutBytes.has(value)) return false;
  if (isUint8Array(value)) return true;
  const isIterable = Array.isArray(value) || isMap(value) || isSet(value);
  for (const part of isIterable ? value : Object.values(value)) if (hasBytes(part)) return true;
  if (Object.isFrozen(value)) withoutBytes.add(value);
  return false;
}
