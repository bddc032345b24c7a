import { kindOf } from "../errors.ts";
import { type Data, isRecord, read, write } from "../value/record.ts";

/** More than a state may hold, so that the value's own check is what names a cycle. */
export const MERGE_DEPTH = 128;

/** Lays an update's properties over the current ones, and those of objects in it to `depth`. */
export function merge(current: unknown, update: unknown, depth: number): Data {
  const result = { ...recordOf(current) };
  for (const [key, value] of Object.entries(recordOf(update))) {
    if (value === undefined) continue;
    const old = read(result, key);
    const isDeeper = depth > 1 && isRecord(old) && isRecord(value);
    write(result, key, isDeeper ? merge(old, value, depth - 1) : value);
  }
  return result;
}

function recordOf(value: unknown): Data {
  if (value === undefined || value === null) return {};
  if (isRecord(value)) return value;
  throw new TypeError(`It works on plain objects, not on ${kindOf(value)}.`);
}
