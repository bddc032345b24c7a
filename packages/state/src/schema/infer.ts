import type { z } from "zod";
import type { Field, NestedInput } from "../field/field.ts";
import type { ZodType } from "../field/zod-type.ts";
import type { StateSchema } from "./state-schema.ts";

/** The fields of a state by name: each a zod type, a `field(…)` or a nested schema. */
export type Shape = Readonly<Record<string, ZodType | Field | StateSchema<unknown>>>;

/** The type of a schema's states: `StateOf<typeof Research>`. */
export type StateOf<Schema> = Part<Schema>["value"];

/**
 * What `create` takes. Given a schema it is exact: `StateInput<typeof Research>`. Given only the
 * type of a state, which does not tell what has a default, every field is optional.
 */
export type StateInput<Of> = Of extends HasTypes<unknown, infer Input, unknown> ? Input : Some<Of>;

/**
 * What `update` takes. Given a schema it is exact: `StateUpdate<typeof Research>`. Given only the
 * type of a state, it is any of the fields.
 */
export type StateUpdate<Of> = Of extends HasTypes<unknown, unknown, infer U> ? U : Some<Of>;

type Some<State> = { readonly [Name in keyof State]?: State[Name] | undefined };

export interface HasTypes<State, Input, Update> {
  /** For inference only. */
  readonly "~state": { readonly value: State; readonly input: Input; readonly update: Update };
}

type Part<Of> =
  Of extends Field<infer Value, infer Input, infer Update>
    ? { value: Value; input: Input; update: Update }
    : Of extends HasTypes<infer State, infer Input, infer Update>
      ? { value: State; input: NestedInput<Input>; update: Update }
      : { value: z.output<Of>; input: z.input<Of>; update: z.input<Of> };

export type Flat<T> = { [Key in keyof T]: T[Key] } & {};

/** Makes optional the properties that may be `undefined`. */
type Loose<T> = Flat<
  { readonly [Key in keyof T as undefined extends T[Key] ? never : Key]: T[Key] } & {
    readonly [Key in keyof T as undefined extends T[Key] ? Key : never]?: T[Key];
  }
>;

export type ValuesOf<S> = Loose<{ [Name in keyof S]: Part<S[Name]>["value"] }>;
export type InputsOf<S> = Loose<{ [Name in keyof S]: Part<S[Name]>["input"] }>;
export type UpdatesOf<S> = Flat<Some<{ [Name in keyof S]: Part<S[Name]>["update"] }>>;

/** A state's type with its computed and lazy fields. */
export type WithDerived<State, Computed, Lazy> = Flat<
  State & Readonly<Computed> & { readonly [Name in keyof Lazy]: Promise<Awaited<Lazy[Name]>> }
>;

export type None = Record<never, never>;

/** The properties of both, and those of `Top` where they clash. */
export type Over<Base, Top> = Flat<Omit<Base, keyof Top> & Top>;
