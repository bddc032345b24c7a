import { isDate, isMap, isSet, isUint8Array } from "node:util/types";
import { isRecord, read } from "./record.ts";

/**
 * Whether two values of the value codec hold the same data. The order of an object's properties
 * does not count, nor does a property that is `undefined`; the order of a Map or a Set does.
 */
export function isEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length && a.every((item, i) => isEqual(item, b[i]));
  }
  if (isRecord(a)) {
    return (
      isRecord(b) &&
      Object.keys(a).every((key) => isEqual(a[key], read(b, key))) &&
      Object.keys(b).every((key) => b[key] === undefined || Object.hasOwn(a, key))
    );
  }
  if (isDate(a)) return isDate(b) && a.getTime() === b.getTime();
  if (isUint8Array(a)) return isUint8Array(b) && Buffer.compare(a, b) === 0;
  if (isMap(a)) return isMap(b) && a.size === b.size && isEqual([...a], [...b]);
  return isSet(a) && isSet(b) && a.size === b.size && isEqual([...a], [...b]);
}
