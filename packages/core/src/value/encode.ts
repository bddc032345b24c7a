import { toBase64 } from "./base64.ts";
import {
  type EncodedValue,
  isPlainObject,
  type Json,
  type ValueOptions,
  type ValueTypes,
} from "./format.ts";
import { Path } from "./path.ts";

/**
 * Turns a value into JSON without losing anything. It takes JSON values plus `Date`, `Uint8Array`,
 * `BigInt`, `Map` and `Set`. Properties that are `undefined` are left out, and anything else is
 * refused with its path named. Parts that are JSON already are shared with the result, not copied.
 */
export function encodeValue(value: unknown, options?: ValueOptions): EncodedValue {
  if (typeof value === "string") return { json: value };
  if (value === undefined) return { json: null, types: "undefined" };
  const encoder = new Encoder(options);
  const json = encoder.encode(value);
  return encoder.types === undefined ? { json } : { json, types: encoder.types };
}

class Encoder extends Path {
  /** The types of the value encoded last. A field, so that plain JSON allocates nothing. */
  types: ValueTypes | undefined;

  encode(value: unknown): Json {
    this.types = undefined;
    switch (typeof value) {
      case "string":
      case "boolean":
        return value;
      case "number":
        if (!Number.isFinite(value)) throw this.#unsupported(String(value));
        return Object.is(value, -0) ? this.#typed(0, "negative_zero") : value;
      case "bigint":
        return this.#typed(value.toString(), "bigint");
      case "object":
        return value === null ? null : this.#object(value);
      default:
        throw this.#unsupported(value === undefined ? "undefined" : `a ${typeof value}`);
    }
  }

  #object(value: object): Json {
    if (Array.isArray(value)) return this.#nested(value, value.keys());
    if (isPlainObject(value)) return this.#nested(value, Object.keys(value));
    switch (Object.prototype.toString.call(value)) {
      case "[object Date]":
        if (Number.isNaN(Number(value))) throw this.#unsupported("an invalid Date");
        return this.#typed((value as Date).toISOString(), "date");
      case "[object Uint8Array]":
        return this.#typed(toBase64(value as Uint8Array), "bytes");
      case "[object Map]":
        return this.#collection("map", [...(value as Map<unknown, unknown>)]);
      case "[object Set]":
        return this.#collection("set", [...(value as Set<unknown>)]);
      default:
        throw this.#unsupported(`an instance of ${value.constructor?.name || "a class"}`);
    }
  }

  #nested(container: object, keys: Iterable<string | number>): Json {
    const source = container as Record<string | number, unknown>;
    let copy: Record<string | number, unknown> | undefined;
    let types: Record<string, ValueTypes> | undefined;
    this.descend();
    for (const key of keys) {
      const item = source[key];
      if (typeof item === "string") continue;
      if (item === undefined && typeof key === "string") {
        copy ??= shallowCopy(source);
        delete copy[key];
        continue;
      }
      this.keys.push(key);
      const json = this.encode(item);
      this.keys.pop();
      if (Object.is(json, item)) continue;
      copy ??= shallowCopy(source);
      copy[key] = json;
      if (this.types === undefined) continue;
      // With no prototype, a key named `__proto__` is a key like any other.
      types ??= Object.create(null) as Record<string, ValueTypes>;
      types[key] = this.types;
    }
    this.ascend();
    this.types = types;
    return (copy ?? source) as Json;
  }

  #collection(kind: "map" | "set", entries: unknown[]): Json {
    const json = this.#nested(entries, entries.keys());
    return this.#typed(json, this.types === undefined ? [kind] : [kind, this.types]);
  }

  #typed(json: Json, types: ValueTypes): Json {
    this.types = types;
    return json;
  }

  #unsupported(what: string): Error {
    return this.refuse(`is ${what}. Use JSON values, Date, Uint8Array, BigInt, Map or Set`);
  }
}

function shallowCopy<T extends object>(source: T): T {
  return (Array.isArray(source) ? source.slice() : { ...source }) as T;
}
