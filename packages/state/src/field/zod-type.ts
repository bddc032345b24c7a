import { z } from "zod";
import { mapValues } from "../value/record.ts";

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

const storedTypes = new WeakMap<ZodType, ZodType>();

/**
 * The type of what another type gives: the same checks, without the transforms. It is what checks
 * a value that has been parsed once, which a transform must not meet again.
 */
export function storedType(type: ZodType): ZodType {
  let stored = storedTypes.get(type);
  if (stored === undefined) {
    stored = withoutTransforms(type);
    storedTypes.set(type, stored).set(stored, stored);
  }
  return stored;
}

const PARTS = ["innerType", "element", "keyType", "valueType", "left", "right", "rest", "catchall"];

function withoutTransforms(type: ZodType): ZodType {
  const def = defOf(type);
  const checks = (def.checks ?? []).filter((check) => check._zod.def.check !== "overwrite");
  const checked = (inner: ZodType) =>
    checks.length === 0
      ? inner
      : changed(inner, { checks: [...(defOf(inner).checks ?? []), ...checks] });

  if (def.type === "pipe") return checked(storedType(def.out));
  if (def.type === "transform") return checked(z.unknown());
  if (def.type === "success") return checked(z.boolean());
  if (def.type === "lazy") return checked(z.lazy(() => storedType(def.getter())));
  if (def.type === "prefault") {
    return checked(z._default(storedType(def.innerType), () => z.parse(type, undefined)));
  }

  const parts: Record<string, unknown> = {};
  for (const name of PARTS) {
    const part: unknown = Reflect.get(def, name);
    if (isZodType(part)) parts[name] = storedType(part);
  }
  if (def.type === "union") parts.options = def.options.map(storedType);
  if (def.type === "tuple") parts.items = def.items.map(storedType);
  if (def.type === "object") parts.shape = lazyShape(def.shape);
  const isSame = Object.keys(parts).length === 0 && checks.length === (def.checks?.length ?? 0);
  return isSame ? type : changed(type, { ...parts, checks });
}

/** Getters, as zod's own way to let an object hold itself. */
function lazyShape(shape: Readonly<Record<string, ZodType>>): object {
  const getters = mapValues(shape, (type) => ({ get: () => storedType(type), enumerable: true }));
  return Object.defineProperties({}, getters);
}

const ownChecks = new WeakMap<ZodType, ZodType>();

/** A type that runs the checks of a list or an object, such as `.max(9)`, and none of its parts'. */
export function checksOf(type: ZodType): ZodType | undefined {
  const { checks } = defOf(type);
  if (!checks?.length) return undefined;
  if (!ownChecks.has(type)) ownChecks.set(type, changed(z.unknown(), { checks }));
  return ownChecks.get(type);
}
