import { z } from "zod";
import { isEqual } from "../value/equal.ts";
import { mapValues } from "../value/record.ts";
import { changed, defOf, isZodType, type ZodType } from "./zod-type.ts";

type Side = (type: ZodType) => ZodType;

/**
 * The type of what another type gives: the same checks, without the transforms. It is what checks
 * a value that has been parsed once, which a transform must not meet again.
 */
export const storedType: Side = remembered((type) => {
  const def = defOf(type);
  // The checks before a `.trim()` or the like were for the value as it was then.
  const all = def.checks ?? [];
  const checks = all.slice(all.findLastIndex((check) => check._zod.def.check === "overwrite") + 1);
  if (def.type === "pipe") return withChecks(storedType(def.out), checks);
  if (def.type === "transform") return withChecks(z.unknown(), checks);
  if (def.type === "success") return withChecks(z.boolean(), checks);
  if (def.type !== "prefault") return mapParts(type, storedType, checks);
  return withChecks(
    z._default(storedType(def.innerType), () => z.parse(type, undefined)),
    checks,
  );
});

/**
 * The type of what another type takes. It runs no transform and fills in no default, so a value
 * can pass through it and still be parsed by the other.
 */
export const givenType: Side = remembered((type) => {
  const def = defOf(type);
  if (def.type === "pipe") return givenType(def.in);
  if (def.type === "transform" || def.type === "catch") return z.unknown();
  if (def.type === "default" || def.type === "prefault")
    return z.optional(givenType(def.innerType));
  // A refinement of the whole expects its parts transformed.
  const isLeaf = mapParts(type, givenType, def.checks) === type;
  return mapParts(
    type,
    givenType,
    def.checks?.filter((c) => isLeaf || c._zod.def.check !== "custom"),
  );
});

/**
 * A stored type that also takes its own defaults. Zod never checks a default, so a state may hold
 * the "" of `z.email().default("")`, and must be able to read it back.
 */
export const withDefaults: Side = remembered((type) => {
  const def = defOf(type);
  const mapped = mapParts(type, withDefaults, def.checks);
  if (def.type !== "default") return mapped;
  return z.union([mapped, z.custom((value) => isEqual(value, def.defaultValue))]);
});

function remembered(side: Side): Side {
  const known = new WeakMap<ZodType, ZodType>();
  return (type) => {
    let result = known.get(type);
    if (result === undefined) {
      result = side(type);
      known.set(type, result).set(result, result);
    }
    return result;
  };
}

type Checks = ZodType["_zod"]["def"]["checks"];

function withChecks(type: ZodType, checks: Checks = []): ZodType {
  if (checks.length === 0) return type;
  return changed(type, { checks: [...(defOf(type).checks ?? []), ...checks] });
}

const PARTS = ["innerType", "element", "keyType", "valueType", "left", "right", "rest", "catchall"];

function mapParts(type: ZodType, side: Side, checks: Checks = []): ZodType {
  const def = defOf(type);
  if (def.type === "lazy")
    return withChecks(
      z.lazy(() => side(def.getter())),
      checks,
    );

  const parts: Record<string, unknown> = {};
  for (const name of PARTS) {
    const part: unknown = Reflect.get(def, name);
    if (isZodType(part) && side(part) !== part) parts[name] = side(part);
  }
  if (def.type === "union") parts.options = def.options.map(side);
  if (def.type === "tuple") parts.items = def.items.map(side);
  if (def.type === "object") {
    // Getters, which is how zod lets an object hold itself.
    const getters = mapValues(def.shape, (part) => ({ get: () => side(part), enumerable: true }));
    parts.shape = Object.defineProperties({}, getters);
  }
  const isSame = Object.keys(parts).length === 0 && checks.length === (def.checks?.length ?? 0);
  return isSame ? type : changed(type, { ...parts, checks });
}
