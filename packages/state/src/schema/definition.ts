import type { Field } from "../field/field.ts";
import type { Data } from "../value/record.ts";
import type { Migrations } from "./migrate.ts";
import type { KeyOption } from "./seal.ts";
import type { StateSchema } from "./state-schema.ts";

/** A field that is worked out from the stored ones: computed, or lazy if it has a `ttlMs`. */
export interface Derived {
  readonly get: (state: Data) => unknown;
  readonly ttlMs?: number;
}

/** All that a schema is built from, and so all that extending, merging and nesting it need. */
export interface Definition {
  readonly fields: Readonly<Record<string, Field>>;
  readonly derived: Readonly<Record<string, Derived>>;
  readonly version: number;
  readonly migrations: Migrations;
  readonly key: KeyOption | undefined;
}

/** A registered symbol, so that two installed copies of this package know each other's schemas. */
export const DEFINITION: unique symbol = Symbol.for("shale.state");

export function isSchema(value: unknown): value is StateSchema {
  return typeof value === "object" && value !== null && DEFINITION in value;
}

export function definitionOf(schema: object): Definition {
  if (!isSchema(schema)) throw new TypeError("Expected a state schema, as defineState makes.");
  return Reflect.get(schema, DEFINITION);
}
