import { z } from "zod";
import { type FieldPath, fieldError, thrownError } from "../errors.ts";
import { holds, own } from "../value/own.ts";
import { type Data, isRecord, mapValues, read, write } from "../value/record.ts";
import { storedType, withDefaults } from "./sides.ts";
import { checksOf, defOf, unwrap, withoutChecks, type ZodType } from "./zod-type.ts";

const MAX_ISSUES = 5;

/** Parses a value with zod. A failure names the place in the field. */
export function parse(type: ZodType, value: unknown, path: FieldPath): unknown {
  let result: z.ZodSafeParseResult<unknown>;
  try {
    result = z.safeParse(type, value);
    if (!result.success && storedType(type) === type) result = retry(type, value) ?? result;
  } catch (error) {
    if (!(error instanceof z.core.$ZodAsyncError)) throw thrownError(path, "its type", error);
    throw fieldError(path, "has an async check or transform, and a state is checked at once");
  }
  if (result.success) return result.data;
  if (value === undefined) throw fieldError(path, "is missing, and has no default");

  const [first, ...others] = result.error.issues.slice(0, MAX_ISSUES);
  const more = others.map((i) => `; ${z.core.toDotPath([...path, ...i.path])}: ${i.message}`);
  const problem = `is not valid. ${first?.message}${more.join("")}`;
  throw fieldError([...path, ...(first?.path ?? [])], problem);
}

function retry(type: ZodType, value: unknown) {
  try {
    const result = z.safeParse(withDefaults(type), value);
    return result.success ? result : undefined;
  } catch {
    // A discriminator that has a default cannot be widened. The first failure stands.
    return undefined;
  }
}

/** Parses a value, and gives a frozen copy that shares what it can with `previous`. */
export function admit(type: ZodType, value: unknown, previous: unknown, path: FieldPath): unknown {
  return own(parseChanges(type, value, previous, path), previous, path);
}

/** Like `parse`, but passes over the parts of lists and objects that `previous` holds already. */
function parseChanges(type: ZodType, value: unknown, previous: unknown, path: FieldPath): unknown {
  if (typeof value !== "object" || typeof previous !== "object") return parse(type, value, path);
  if (value === previous && value !== null) return value;
  const container = unwrap(type);
  const def = defOf(container);

  if (def.type === "array" && Array.isArray(value) && Array.isArray(previous)) {
    const isHeld = holds(previous);
    // A string that the list holds already is passed over only where no transform awaits it.
    const isStored = storedType(def.element) === def.element;
    const items = [...value].map((item, i) =>
      isHeld(item, i) || (isStored && item !== undefined && item === previous[i])
        ? item
        : parseChanges(def.element, item, previous[i], [...path, i]),
    );
    return parse(checksOf(container) ?? ANYTHING, items, path);
  }

  if (isRecord(value) && isRecord(previous) && hasSameKeys(container, value, previous)) {
    // In zod's order, which the value will have when it is read back.
    const keys = Object.keys(def.type === "object" ? def.shape : value);
    const parts: Data = {};
    for (const key of keys) {
      if (!Object.hasOwn(value, key)) continue;
      const partType = typeOfPart(container, key) ?? ANYTHING;
      write(parts, key, parseChanges(partType, value[key], read(previous, key), [...path, key]));
    }
    return parse(checksOf(container) ?? ANYTHING, parts, path);
  }
  return parse(type, value, path);
}

const ANYTHING = z.unknown();

/** Whether zod would leave an object's keys as they are: none to strip, refuse, change or fill. */
function hasSameKeys(type: ZodType, value: Data, previous: Data): boolean {
  const def = defOf(type);
  if (def.type === "object") {
    return (
      Object.keys(value).every((key) => Object.hasOwn(def.shape, key)) &&
      Object.keys(previous).every((key) => Object.hasOwn(value, key)) &&
      Object.entries(def.shape).every(
        ([key, part]) =>
          Object.hasOwn(value, key) || z.safeParse(part, undefined).data === undefined,
      )
    );
  }
  if (def.type !== "record" || def.keyType._zod.values !== undefined) return false;
  return Object.keys(value).every(
    (key) =>
      Object.hasOwn(previous, key) ||
      (key !== "__proto__" && z.safeParse(def.keyType, key).data === key),
  );
}

function typeOfPart(type: ZodType, key: string): ZodType | undefined {
  const def = defOf(type);
  if (def.type === "record") return def.valueType;
  return def.type === "object" ? (read(def.shape, key) as ZodType | undefined) : undefined;
}

/**
 * Parses an update for a reducer. The checks on the whole, such as `.min(1)`, are for the reducer's
 * result and are left out. To `depth` levels, so are the properties that the update leaves out.
 */
export function parseUpdate(
  type: ZodType,
  value: unknown,
  depth: number,
  path: FieldPath,
): unknown {
  const container = unwrap(type);
  const kind = defOf(container).type;
  if (depth > 0 && isRecord(value) && (kind === "object" || kind === "record")) {
    return mapValues(value, (part, key) => {
      const partType = typeOfPart(container, key);
      if (partType === undefined || part === undefined) return part;
      if (depth > 1 && isRecord(part))
        return parseUpdate(partType, part, depth - 1, [...path, key]);
      return parse(partType, part, [...path, key]);
    });
  }
  return parse(value === null ? type : withoutChecks(container), value, path);
}
