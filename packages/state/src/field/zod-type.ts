import { z } from "zod";

/** Any zod 4 type, from `zod` or `zod/mini`. */
export type ZodType = z.core.$ZodType;
type Def = z.core.$ZodTypes["_zod"]["def"];

export function isZodType(value: unknown): value is ZodType {
  return typeof value === "object" && value !== null && "_zod" in value;
}

/** What a type is made of, told apart by `type`. */
export function defOf(type: ZodType): Def {
  return type._zod.def as Def;
}

const WRAPPERS = new Set(["optional", "nullable", "default", "prefault", "readonly"]);

/** The type inside `.optional()`, `.default()` and the like, unless the wrapper has checks. */
export function unwrap(type: ZodType): ZodType {
  const def = defOf(type);
  if (!WRAPPERS.has(def.type) || def.checks?.length || !("innerType" in def)) return type;
  return unwrap(def.innerType);
}

/** A type like another, with some of its parts changed. */
export function changed(type: ZodType, changes: object): ZodType {
  return z.core.clone(type, z.core.util.mergeDefs(type._zod.def, changes), { parent: true });
}

const ownChecks = new WeakMap<ZodType, ZodType>();

/** A type that runs the checks of a list or an object, such as `.max(9)`, and none of its parts'. */
export function checksOf(type: ZodType): ZodType | undefined {
  const { checks } = defOf(type);
  if (!checks?.length) return undefined;
  if (!ownChecks.has(type)) ownChecks.set(type, changed(z.unknown(), { checks }));
  return ownChecks.get(type);
}

const unchecked = new WeakMap<ZodType, ZodType>();

/** A type without its own checks. Those of its parts stay. */
export function withoutChecks(type: ZodType): ZodType {
  const checks = defOf(type).checks;
  if (!checks?.length) return type;
  if (!unchecked.has(type)) {
    const transforms = checks.filter((check) => check._zod.def.check === "overwrite");
    unchecked.set(type, changed(type, { checks: transforms }));
  }
  return unchecked.get(type) ?? type;
}
