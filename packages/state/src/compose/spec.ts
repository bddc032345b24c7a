import { z } from "zod";
import { listed, messageOf, quote } from "../errors.ts";
import { type Field, type FieldOptions, field } from "../field/field.ts";
import { isZodType, type ZodType } from "../field/zod-type.ts";
import { takesOf } from "../reducers/reducer.ts";
import { reducers } from "../reducers/reducers.ts";
import { isRecord, read } from "../value/record.ts";

/**
 * A field as plain data, such as a configuration file holds. A type is a name like `"string"`,
 * with `[]` after it for a list and `?` if it is optional, or it is a JSON Schema.
 */
export type FieldSpec =
  | string
  | (FieldOptions & {
      type: string | Readonly<Record<string, unknown>>;
      default?: unknown;
      /** The name of a built-in reducer. */
      reducer?: string;
    });

const TYPES: Readonly<Record<string, () => ZodType>> = {
  string: z.string,
  number: z.number,
  integer: z.int,
  boolean: z.boolean,
  bigint: z.bigint,
  date: z.date,
  bytes: () => z.instanceof(Uint8Array),
  object: () => z.record(z.string(), z.unknown()),
  unknown: z.unknown,
};

export function fromSpec(spec: unknown, name: string): Field {
  try {
    const { type, reducer, ...options } = isRecord(spec)
      ? spec
      : { type: spec, reducer: undefined };
    return field(typeOf(type), { ...options, reducer: reducerOf(reducer) });
  } catch (cause) {
    throw new TypeError(`The spec of state field ${quote(name)}: ${messageOf(cause)}`, { cause });
  }
}

function typeOf(type: unknown): ZodType {
  if (isZodType(type)) return type;
  if (isRecord(type)) return z.fromJSONSchema(type);
  if (typeof type === "string") {
    if (type.endsWith("?")) return z.optional(typeOf(type.slice(0, -1)));
    if (type.endsWith("[]")) return z.array(typeOf(type.slice(0, -2)));
    if (Object.hasOwn(TYPES, type)) return (TYPES[type] as () => ZodType)();
  }
  const known = listed(Object.keys(TYPES));
  throw new TypeError(`${quote(type)} is not a type. Use a JSON Schema, or one of: ${known}.`);
}

function reducerOf(name: unknown): typeof reducers.replace | undefined {
  if (name === undefined) return undefined;
  const known = Object.entries(reducers).flatMap(([key, value]) => (takesOf(value) ? key : []));
  if (known.includes(name as string)) return read(reducers, name as string) as never;
  throw new TypeError(`${quote(name)} is not a reducer. Use one of: ${listed(known)}.`);
}
