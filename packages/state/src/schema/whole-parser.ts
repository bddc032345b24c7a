import { z } from "zod";
import type { FieldPath } from "../errors.ts";
import { storedType } from "../field/sides.ts";
import type { Slot } from "../field/slot.ts";
import { defOf, type ZodType } from "../field/zod-type.ts";
import { own } from "../value/own.ts";
import type { Data } from "../value/record.ts";

/** Types whose values need no copy, and can always be stored. */
const PRIMITIVES: ReadonlySet<string> = new Set(["string", "number", "boolean", "bigint", "enum"]);

const NO_PATH: FieldPath = [];

/**
 * Makes the values of a state in one parse, for which zod generates code. That takes a quarter of the
 * time of going field by field, and gives an object that V8 copies quickly. It gives `undefined`
 * for anything amiss, and leaves it to the fields to say what.
 */
export function wholeParser(
  slots: Iterable<Slot>,
  how: "create" | "restore",
): (data: Data) => Data | undefined {
  const shape: Record<string, ZodType> = {};
  const toCopy: string[] = [];
  for (const slot of slots) {
    const { name, info, nested } = slot;
    const type = how === "create" ? info.type : storedType(info.type);
    const initial = () => slot.create(undefined);
    if (nested) shape[name] = z.prefault(z.transform(slot[how]), {});
    else shape[name] = info.default === undefined ? type : z._default(type, initial);
    const isPrimitive = PRIMITIVES.has(defOf(type).type) && storedType(type) === type;
    if (!nested && !isPrimitive) toCopy.push(name);
  }
  const whole = z.compile(z.strictObject(shape));

  return (data) => {
    try {
      const { data: values } = whole.safeParse(data);
      if (values === undefined) return undefined;
      for (const name of toCopy) {
        const value = values[name];
        if (value === undefined) delete values[name];
        else if (typeof value !== "string") values[name] = own(value, undefined, NO_PATH);
      }
      return values;
    } catch {
      return undefined;
    }
  };
}
