/** An object's properties by name. */
export type Data = Record<string, unknown>;

/** Whether a value is an object literal, from this realm or another. */
export function isRecord(value: unknown): value is Data {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
}

/** Reads a property without reaching the prototype, whatever the key. */
export function read(source: object, key: string | number): unknown {
  return Object.hasOwn(source, key) ? (source as Data)[key] : undefined;
}

/** The names of the properties that are not `undefined`, in order. */
export function keysOf(source: Data): string[] {
  return Object.keys(source).filter((key) => source[key] !== undefined);
}

/** Writes a property. A key named `__proto__` is a key like any other. */
export function write(target: object, key: string | number, value: unknown): void {
  if (key !== "__proto__") (target as Data)[key] = value;
  else Object.defineProperty(target, key, { value, enumerable: true, ...OPEN });
}

const OPEN = { writable: true, configurable: true };

/** `Object.fromEntries` of a record's entries, each with a new value. */
export function mapValues<From, To>(
  source: Readonly<Record<string, From>>,
  map: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(source).map(([key, value]) => [key, map(value, key)]));
}
