import { encodeValue } from "@shalejs/core/toolkit";
import { z } from "zod";
import { PARTIAL_DEPTH, takesOf } from "../reducers/reducer.ts";
import { mapValues } from "../value/record.ts";
import type { FieldInfo } from "./info.ts";
import { givenType, storedType } from "./sides.ts";
import { changed, defOf, unwrap, withoutChecks, type ZodType } from "./zod-type.ts";

/** A field as `create` takes it, as a state holds it, and as `update` takes it. */
export type Use = "create" | "stored" | "update";

/** The type that describes one use of a field to others. Parsing with it transforms nothing. */
export function typeFor(use: Use, info: FieldInfo, initial: () => unknown): ZodType {
  if (use === "update") return described(z.optional(updateType(info)), info);
  if (use === "stored") {
    const stored = storedType(info.type);
    const def = defOf(stored);
    return described(def.type === "default" ? def.innerType : stored, info);
  }
  const given = givenType(info.type);
  if (info.required) return described(given, info);
  const isFixed = typeof info.default !== "function" && !info.encrypted;
  const value = isFixed ? (info.default ?? initial()) : undefined;
  return described(z.optional(given), info, value);
}

export function described(type: ZodType, info: FieldInfo, initial?: unknown): ZodType {
  const copy = changed(type, {});
  z.globalRegistry.add(copy, {
    ...(info.description !== undefined && { description: info.description }),
    ...(initial !== undefined && { default: encodeValue(initial).json }),
    ...(Object.keys(info.metadata).length > 0 && { "x-metadata": info.metadata }),
  });
  return copy;
}

function updateType({ type, reducer }: FieldInfo): ZodType {
  if (reducer === undefined) return givenType(type);
  const takes = takesOf(reducer);
  if (takes === undefined) return z.unknown();
  return partial(withoutChecks(unwrap(givenType(type))), PARTIAL_DEPTH[takes]);
}

const deepPartials = new WeakMap<ZodType, ZodType>();

function partial(type: ZodType, depth: number): ZodType {
  const container = unwrap(type);
  const def = defOf(container);
  if (depth === 0 || (def.type !== "object" && def.type !== "record")) return type;
  const known = depth === Infinity ? deepPartials.get(container) : undefined;
  if (known) return known;

  const part = (inner: ZodType) => {
    const loose = partial(inner, depth - 1);
    return loose !== inner && z.safeParse(inner, null).success ? z.nullable(loose) : loose;
  };
  const result = z.lazy(() =>
    def.type === "record"
      ? z.partialRecord(def.keyType, part(def.valueType))
      : changed(container, { shape: mapValues(def.shape, (p) => z.optional(part(p))), checks: [] }),
  );
  if (depth === Infinity) deepPartials.set(container, result);
  return result;
}
