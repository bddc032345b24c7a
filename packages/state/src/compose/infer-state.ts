import { isDate, isMap, isSet, isUint8Array } from "node:util/types";
import { z } from "zod";
import type { ZodType } from "../field/zod-type.ts";
import { buildSchema } from "../schema/build.ts";
import { define, type StateOptions } from "../schema/define-state.ts";
import { own } from "../value/own.ts";
import { type Data, isRecord, read } from "../value/record.ts";
import type { DynamicSchema } from "./compose.ts";

/**
 * Makes a schema that takes the sample, or each of a list of samples. A property that some lack is
 * optional. Where the samples tell nothing, as in an empty list, any value is taken.
 */
export function inferState(
  samples: Readonly<Data> | readonly Readonly<Data>[],
  options: Pick<StateOptions, "version" | "migrations"> = {},
): DynamicSchema {
  const all = [samples].flat().map((sample) => own(sample, undefined, ["sample"]));
  if (all.length === 0 || !all.every(isRecord)) {
    throw new TypeError("inferState takes a plain object, or a list of one or more.");
  }
  return buildSchema(define(shapeOf(all), options)) as DynamicSchema;
}

function shapeOf(records: Data[]): Record<string, ZodType> {
  const names = new Set(records.flatMap(Object.keys));
  const entries = [...names].map((name) => {
    const values = records.map((record) => read(record, name)).filter((v) => v !== undefined);
    return [name, values.length < records.length ? z.optional(typeOf(values)) : typeOf(values)];
  });
  return Object.fromEntries(entries);
}

function typeOf(values: unknown[]): ZodType {
  const kind = <T>(is: (value: unknown) => value is T, make: (found: T[]) => ZodType) => {
    const found = values.filter(is);
    return found.length > 0 ? [make(found)] : [];
  };
  const types = [
    ...(["string", "number", "boolean", "bigint"] as const)
      .filter((name) => values.some((value) => typeof value === name))
      .map((name) => z[name]()),
    ...kind(isDate, () => z.date()),
    ...kind(isUint8Array, () => z.instanceof(Uint8Array)),
    ...kind(Array.isArray, (lists) => z.array(typeOf(lists.flat()))),
    ...kind(isSet, (sets) => z.set(typeOf(sets.flatMap((set) => [...set])))),
    ...kind(isMap, (maps) => {
      const keys = typeOf(maps.flatMap((map) => [...map.keys()]));
      return z.map(keys, typeOf(maps.flatMap((map) => [...map.values()])));
    }),
    // Loose, so that a property which no sample had is kept.
    ...kind(isRecord, (records) => z.looseObject(shapeOf(records))),
  ];
  const [first, second] = types;
  if (first === undefined) return z.unknown();
  const type = second === undefined ? first : z.union(types);
  return values.includes(null) ? z.nullable(type) : type;
}
