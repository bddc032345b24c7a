/**
 * A copy that no later change to the value reaches, for a run to keep. It shares what is frozen, as
 * all of a state is, and what is not data. Parts that were one object stay one.
 */
export function copyOf<T>(value: T, copies: Map<unknown, unknown> = new Map()): T {
  if (typeof value !== "object" || value === null || Object.isFrozen(value)) return value;
  if (copies.has(value)) return copies.get(value) as T;
  // What leads back to itself cannot be stored, and the codec will say so.
  copies.set(value, value);
  const copy = copyParts(value, (part) => copyOf(part, copies));
  copies.set(value, copy);
  return copy as T;
}

function copyParts(value: object, copy: (part: unknown) => unknown): object {
  switch (Object.getPrototypeOf(value)) {
    case Array.prototype:
      return (value as unknown[]).map((item) => copy(item));
    case null:
    case Object.prototype: {
      const parts: Record<string, unknown> = { ...value };
      for (const key of Object.keys(parts)) parts[key] = copy(parts[key]);
      return parts;
    }
    case Map.prototype:
      return new Map(copy([...(value as Map<unknown, unknown>)]) as [unknown, unknown][]);
    case Set.prototype:
      return new Set(copy([...(value as Set<unknown>)]) as unknown[]);
    case Date.prototype:
      return new Date(value as Date);
    case Buffer.prototype:
      return Buffer.from(value as Buffer);
    case Uint8Array.prototype:
      return (value as Uint8Array).slice();
    default:
      return value;
  }
}
