import { checkOptions, type OptionRule, rules } from "@shalejs/core/toolkit";
import type { z } from "zod";
import { kindOf } from "../errors.ts";
import { refuseStep } from "../reducers/combinators.ts";
import type { BuiltIn, Reducer, Takes } from "../reducers/reducer.ts";
import { isSchema } from "../schema/definition.ts";
import type { StateSchema } from "../schema/state-schema.ts";
import { isZodType, type ZodType } from "./zod-type.ts";

export interface FieldOptions {
  /** What the field is for. Default: the zod type's description. */
  description?: string;
  /** Anything else you want to record. It goes into the JSON Schema too. */
  metadata?: Readonly<Record<string, unknown>>;
  /** Whether a subgraph and its parent graph both see the field. Default: false. */
  shared?: boolean;
  /** The names of the agents or nodes that may read it. Default: all. */
  readers?: readonly string[];
  /** The names of the agents or nodes that may write it. Default: all. */
  writers?: readonly string[];
  /** Whether it is encrypted wherever it is stored, with the schema's `key`. Default: false. */
  encrypted?: boolean;
}

/** A type with its options. It holds a `Value`, starts from an `Input` and takes an `Update`. */
export interface Field<Value = unknown, Input = unknown, Update = unknown> {
  readonly "~field": {
    readonly type: ZodType | StateSchema;
    readonly options: FieldOptions & { readonly default?: unknown; readonly reducer?: unknown };
    /** For inference only. */
    readonly types?: { readonly value: Value; readonly input: Input; readonly update: Update };
  };
}

type Default<Type> = z.input<Type> | (() => z.input<Type>);
type InputWith<Type, Given> = z.input<Type> | ([Given] extends [never] ? never : undefined);

type Leaf = readonly unknown[] | Date | Uint8Array | ReadonlyMap<unknown, unknown> | Set<unknown>;
type DeepPartial<T> = T extends Leaf
  ? T
  : T extends object
    ? { [Key in keyof T]?: DeepPartial<T[Key]> }
    : T;
type UpdateFor<Input, Kind> = Kind extends "partial"
  ? Partial<Input>
  : Kind extends "deep_partial"
    ? DeepPartial<Input>
    : Input;

/**
 * Gives a zod type its options as a field of a state. `default` is a value, or a function that
 * makes one for each new state. `reducer` merges each update into the value. Default: replace.
 */
export function field<
  Type extends ZodType,
  Given extends Default<Type> = never,
  Kind extends Takes = "whole",
>(
  type: Type,
  options?: FieldOptions & { default?: Given; reducer?: Reducer<z.output<Type>> & BuiltIn<Kind> },
): NoInfer<Field<z.output<Type>, InputWith<Type, Given>, UpdateFor<z.input<Type>, Kind>>>;
/** With a reducer of your own, an update is whatever its second parameter takes. */
export function field<
  Type extends ZodType,
  Given extends Default<Type> = never,
  Update = z.output<Type>,
>(
  type: Type,
  options: FieldOptions & { default?: Given; reducer: Reducer<z.output<Type>, Update> },
): NoInfer<Field<z.output<Type>, InputWith<Type, Given>, Update>>;
/** A nested state, whose own defaults and reducers apply. */
export function field<State, Input, Update>(
  schema: StateSchema<State, Input, Update>,
  options?: FieldOptions,
): NoInfer<Field<State, NestedInput<Input>, Update>>;
export function field(
  type: ZodType | StateSchema,
  options: Field["~field"]["options"] = {},
): Field {
  if (!isZodType(type) && !isSchema(type)) {
    throw new TypeError(`field takes a zod 4 type or a state schema, not ${kindOf(type)}.`);
  }
  checkOptions("field", options, {
    default: { expected: "a value", test: () => true },
    reducer: rules.function,
    description: rules.text,
    metadata: rules.object,
    shared: rules.boolean,
    readers: names,
    writers: names,
    encrypted: rules.boolean,
  });
  refuseStep(options.reducer);
  if (isSchema(type) && (options.default !== undefined || options.reducer !== undefined)) {
    throw new TypeError("field: a nested state brings its own defaults and reducers.");
  }
  return Object.freeze({ "~field": { type, options: { ...options } } });
}

/** A nested state may be left out when all of its fields may. */
export type NestedInput<Input> = Input | (Record<never, never> extends Input ? undefined : never);

export const names: OptionRule = {
  expected: "a list of names",
  test: (value) => Array.isArray(value) && value.every(rules.text.test),
};

export function isField(value: unknown): value is Field {
  return typeof value === "object" && value !== null && "~field" in value;
}
