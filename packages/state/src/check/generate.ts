import { z } from "zod";
import { takesBytes } from "../describe/json-schema.ts";
import { defOf, type ZodType } from "../field/zod-type.ts";
import { mapValues } from "../value/record.ts";

const ATTEMPTS = 30;
/** Below this, whatever may be empty or absent is, so that a type that holds itself ends. */
const MAX_DEPTH = 4;

const TEXTS = ["", "a", "Tide", " two words ", "0", "é😀", 'a "quote"\n', "null"];
const FORMATTED = [
  "ada@example.com",
  "https://example.com/a",
  "7d444840-9dc0-41e8-9c1a-5f3a1c2b7e90",
  "2030-01-02T03:04:05Z",
  "2030-01-02",
  "03:04:05",
  "P1D",
  "192.0.2.1",
  "2001:db8::1",
];
const NUMBERS = [0, 1, -1, 2, 7, 0.5, -2.25, 1000];
const ANYTHING = [null, false, 0, "", "text", 5n, new Date(0), [1, "a"], { a: { b: [] } }];

/** Makes values for zod types, the same ones for the same seed. */
export class Generator {
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  pick<T>(choices: readonly T[]): T {
    this.#state = (Math.imul(this.#state, 1_664_525) + 1_013_904_223) >>> 0;
    return choices[Math.floor((this.#state / 2 ** 32) * choices.length)] as T;
  }

  /** A value that the type takes, or `undefined` if none turned up, as for most patterns. */
  valid(type: ZodType): unknown {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const value = this.#part(type, 0);
      if (value !== undefined && accepts(type, value)) return value;
    }
    return undefined;
  }

  #part(type: ZodType, depth: number): unknown {
    const def = defOf(type);
    if (depth > 4 * MAX_DEPTH) return undefined;
    const part = (inner: ZodType) => this.#part(inner, depth + 1);
    const several = <T>(make: () => T) => Array.from({ length: this.#size(type, depth) }, make);
    switch (def.type) {
      case "optional":
      case "default":
      case "prefault":
      case "nullable":
        if (depth < MAX_DEPTH && this.pick([true, true, false])) return part(def.innerType);
        return def.type === "nullable" ? null : undefined;
      case "array":
        return several(() => part(def.element));
      case "set":
        return new Set(several(() => part(def.valueType)));
      case "map":
        return new Map(several(() => [part(def.keyType), part(def.valueType)]));
      case "record": {
        const keys = [...(def.keyType._zod.values ?? several(() => part(def.keyType)))];
        return Object.fromEntries(keys.map((key) => [key, part(def.valueType)]));
      }
      case "tuple":
        return def.items.map(part);
      case "object":
        return mapValues(def.shape, part);
      case "union":
        return part(this.pick(def.options));
      case "intersection":
        return Object.assign({}, part(def.left), part(def.right));
      case "lazy":
        return part(def.getter());
      case "pipe":
        return part(defOf(def.in).type === "transform" ? def.out : def.in);
      default:
        return "innerType" in def ? part(def.innerType) : this.pick(leavesOf(type));
    }
  }

  #size(type: ZodType, depth: number): number {
    const [least = 0, most = Infinity] = boundsOf(type);
    return depth >= MAX_DEPTH ? least : Math.min(most, least + this.pick([0, 1, 2, 3]));
  }
}

const leaves = new WeakMap<ZodType, unknown[]>();

/** Those of some awkward values, and of the values at its bounds, that a simple type takes. */
function leavesOf(type: ZodType): unknown[] {
  const taken = leaves.get(type) ?? candidates(type).filter((value) => accepts(type, value));
  leaves.set(type, taken);
  return taken;
}

function candidates(type: ZodType): unknown[] {
  const bounds = boundsOf(type).filter((bound) => bound !== undefined);
  const near = bounds.flatMap((bound) => [bound - 1, bound, bound + 1]);
  const middle = bounds.reduce((sum, bound) => sum + bound / 2, 0);
  if (type._zod.values) return [...type._zod.values];
  if (takesBytes(type)) return [new Uint8Array(), Uint8Array.of(0, 255, 7)];
  switch (defOf(type).type) {
    case "string":
      return [...TEXTS, ...FORMATTED, ...bounds.map((length) => "x".repeat(Math.min(length, 1e4)))];
    case "number":
      return [...NUMBERS, ...near, middle];
    case "bigint":
      return [0n, -1n, 2n ** 70n, ...near.map(BigInt)];
    case "boolean":
      return [true, false];
    case "date":
      return [0, 1_900_000_000_123, ...near].map((time) => new Date(time));
    default:
      return ANYTHING;
  }
}

/** The least and the most that the type's checks allow, as a value or as a length. */
function boundsOf(type: ZodType): [number?, number?] {
  const bounds: [number?, number?] = [];
  for (const check of defOf(type).checks ?? []) {
    const def = (check as z.core.$ZodChecks)._zod.def;
    if (def.check === "greater_than") bounds[0] = Number(def.value);
    if (def.check === "less_than") bounds[1] = Number(def.value);
    if (def.check === "min_length" || def.check === "min_size") bounds[0] = def.minimum;
    if (def.check === "max_length" || def.check === "max_size") bounds[1] = def.maximum;
    if (def.check === "length_equals") bounds[0] = bounds[1] = def.length;
    if (def.check === "size_equals") bounds[0] = bounds[1] = def.size;
  }
  return bounds;
}

function accepts(type: ZodType, value: unknown): boolean {
  try {
    return z.safeParse(type, value).success;
  } catch {
    return false;
  }
}
