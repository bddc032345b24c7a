import { z } from "zod";
import { defOf, type ZodType } from "../field/zod-type.ts";

type JsonSchema = z.core.JSONSchema.BaseSchema;

/** JSON Schema 2020-12. What JSON lacks, such as a Date, is described as it is serialised. */
export function jsonSchemaOf(type: ZodType, io: "input" | "output"): Record<string, unknown> {
  const unrepresentable = ({ zodSchema }: { zodSchema: ZodType }): JsonSchema => {
    const kind = defOf(zodSchema).type;
    if (kind === "date") return { type: "string", format: "date-time" };
    if (kind === "bigint") return { type: "string", pattern: "^-?\\d+$" };
    if (kind === "set") return { type: "array", uniqueItems: true };
    if (kind === "map")
      return { type: "array", items: { type: "array", minItems: 2, maxItems: 2 } };
    return takesBytes(zodSchema) ? { type: "string", contentEncoding: "base64" } : {};
  };
  // Nothing in a state is left to a default, and one such as "now" would show as a fixed time.
  const override = ({ jsonSchema }: { jsonSchema: JsonSchema }) => {
    if (io === "output") delete jsonSchema.default;
  };
  return { ...z.toJSONSchema(type, { io, unrepresentable, override }) };
}

/** Whether a type is `z.instanceof(Uint8Array)`. */
export function takesBytes(type: ZodType): boolean {
  return type._zod.bag.Class === Uint8Array;
}
