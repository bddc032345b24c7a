import { isDate, isMap, isSet, isUint8Array } from "node:util/types";
import { type Data, isRecord, keysOf, read } from "./record.ts";

/**
 * Whether two values of the value codec hold the same data. The order of an object's properties
 * does not count, nor does a property that is `undefined`; the order of a Map or a Set does.
 */
export function isEqual(a: unknown, b: unknown): boolean {
  return matches(a, b, false);
}

/** Like `isEqual`, but the order of properties counts, so that one can stand in for the other. */
export function isSame(a: unknown, b: unknown): boolean {
  return matches(a, b, true);
}

function matches(a: unknown, b: unknown, inOrder: boolean): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  if (Array.isArray(a)) {
    return (
      Array.isArray(b) &&
      a.length === b.length &&
      a.every((item, i) => matches(item, b[i], inOrder))
    );
  }
  if (isRecord(a)) return isRecord(b) && recordsMatch(a, b, inOrder);
  if (isDate(a)) return isDate(b) && a.getTime() === b.getTime();
  if (isUint8Array(a)) return isUint8Array(b) && Buffer.compare(a, b) === 0;
  if (isMap(a)) return isMap(b) && a.size === b.size && matches([...a], [...b], inOrder);
  return isSet(a) && isSet(b) && a.size === b.size && matches([...a], [...b], inOrder);
}

function recordsMatch(a: Data, b: Data, inOrder: boolean): boolean {
  const [keys, others] = [keysOf(a), keysOf(b)];
  return (
    keys.length === others.length &&
    keys.every(
      (key, i) => (!inOrder || key === others[i]) && matches(a[key], read(b, key), inOrder),
    )
  );
}
