import { fromBase64 } from "./base64.ts";
import type { ValueOptions } from "./format.ts";
import { Path } from "./path.ts";

const INTEGER = /^-?\d+$/;
const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;

/**
 * Gives back the value that `encodeValue` was given. It trusts nothing: JSON that does not fit its
 * types, or that is nested too deep, is refused with its path named.
 */
export function decodeValue(
  encoded: { readonly json: unknown; readonly types?: unknown },
  options?: ValueOptions,
): unknown {
  const { json, types } = encoded;
  if (types === undefined && typeof json !== "object") return json;
  return types === "undefined" ? undefined : decode(json, types, new Path(options));
}

function decode(json: unknown, types: unknown, path: Path): unknown {
  if (typeof types === "string") return scalar(json, types, path);
  if (Array.isArray(types)) return collection(json, types, path);
  if (typeof json === "object" && json !== null) return nested(json, types, path);
  if (types !== undefined) throw mismatch(path);
  return json;
}

function nested(container: object, types: unknown, path: Path): unknown {
  if (types !== undefined && (typeof types !== "object" || types === null)) throw mismatch(path);
  const isArray = Array.isArray(container);
  // Without types nothing changes, and the walk only checks the depth.
  const result = (
    types === undefined ? container : isArray ? [...container] : { ...container }
  ) as {
    [key: string | number]: unknown;
  };
  path.descend();
  for (const key of isArray ? container.keys() : Object.keys(container)) {
    const item = result[key];
    const itemTypes = types && Object.hasOwn(types, key) ? Reflect.get(types, key) : undefined;
    if (itemTypes === undefined && typeof item !== "object") continue;
    path.keys.push(key);
    const value = decode(item, itemTypes, path);
    path.keys.pop();
    if (itemTypes !== undefined) result[key] = value;
  }
  path.ascend();
  return result;
}

function collection(json: unknown, [kind, types]: unknown[], path: Path): unknown {
  if (!Array.isArray(json)) throw mismatch(path);
  const entries = nested(json, types, path) as unknown[];
  if (kind === "set") return new Set(entries);
  if (kind === "map" && entries.every(isPair)) return new Map(entries);
  throw mismatch(path);
}

function scalar(json: unknown, type: string, path: Path): unknown {
  if (type === "negative_zero" && json === 0) return -0;
  if (typeof json === "string") {
    if (type === "bigint" && INTEGER.test(json)) return BigInt(json);
    if (type === "bytes" && json.length % 4 === 0 && BASE64.test(json)) return fromBase64(json);
    if (type === "date" && !Number.isNaN(Date.parse(json))) return new Date(json);
  }
  throw mismatch(path);
}

function isPair(entry: unknown): entry is [unknown, unknown] {
  return Array.isArray(entry) && entry.length === 2;
}

function mismatch(path: Path): Error {
  return path.refuse("does not fit the type it is marked with");
}
