import { checkOptions, rules } from "@shalejs/core/toolkit";
import { kindOf, quote } from "../errors.ts";
import { type Field, field, isField } from "../field/field.ts";
import { isZodType } from "../field/zod-type.ts";
import { type Data, isRecord, mapValues } from "../value/record.ts";
import { buildSchema } from "./build.ts";
import { type Definition, type Derived, definitionOf, isSchema } from "./definition.ts";
import type { InputsOf, None, Shape, UpdatesOf, ValuesOf, WithDerived } from "./infer.ts";
import { checkMigrations, isVersion, type Migrations } from "./migrate.ts";
import type { KeyOption } from "./seal.ts";
import type { StateSchema } from "./state-schema.ts";

export interface StateOptions<State = Data, Computed = Data, Lazy = Data> {
  /** Stored with each state. Raise it when old data needs a migration. Default: 1. */
  version?: number;
  migrations?: Migrations;
  /** Fields that are worked out when read, and again only when a field they read has changed. */
  computed?: { readonly [Name in keyof Computed]: (state: State) => Computed[Name] };
  /** Like `computed`, but read with `await`, and loaded again after `ttlMs`. Default: never. */
  lazy?: {
    readonly [Name in keyof Lazy]: { load: (state: State) => Lazy[Name]; ttlMs?: number };
  };
  /** Encrypts the fields that are marked `encrypted`. */
  key?: KeyOption;
}

/** Defines a state from its fields. The types of its states and updates are inferred. */
export function defineState<S extends Shape, Computed = None, Lazy = None>(
  shape: S,
  options?: StateOptions<ValuesOf<S>, Computed, Lazy>,
): NoInfer<StateSchema<WithDerived<ValuesOf<S>, Computed, Lazy>, InputsOf<S>, UpdatesOf<S>>>;
export function defineState(shape: Shape, options: StateOptions = {}): StateSchema {
  return buildSchema(define(shape, options));
}

/** Checks a shape and its options. What `base` has stays, unless they give it anew. */
export function define(shape: Shape, options: StateOptions, base?: Definition): Definition {
  if (!isRecord(shape)) {
    const hint = isZodType(shape) ? " For a zod object, pass its .shape." : "";
    throw new TypeError(`defineState takes a plain object of fields.${hint}`);
  }
  checkOptions("defineState", options, {
    version: { expected: "a whole number, 1 or more", test: isVersion },
    migrations: rules.object,
    computed: rules.object,
    lazy: rules.object,
    // A rule that failed would print the key.
    key: { expected: "a key", test: () => true },
  });
  const fields = { ...base?.fields, ...mapValues(shape, toField) };
  const computed = mapValues(options.computed ?? {}, toComputed);
  const lazy = mapValues(options.lazy ?? {}, toLazy);
  const derived = { ...base?.derived, ...computed, ...lazy };
  for (const name of [...Object.keys(fields), ...Object.keys(derived)]) {
    if (name === "" || name in Object.prototype) {
      throw new TypeError(`defineState: a field cannot be named ${quote(name)}.`);
    }
    if (name in derived && (name in fields || (name in computed && name in lazy))) {
      throw new TypeError(`defineState: ${quote(name)} is defined twice.`);
    }
  }
  const version = options.version ?? base?.version ?? 1;
  const migrations = { ...base?.migrations, ...options.migrations };
  checkMigrations(version, migrations);
  return { fields, derived, version, migrations, key: options.key ?? base?.key ?? keyIn(fields) };
}

export function toField(part: unknown, name: string): Field {
  if (isField(part)) return part;
  if (isZodType(part)) return field(part);
  if (isSchema(part)) return field(part);
  throw new TypeError(
    `defineState: ${quote(name)} must be a zod 4 type, a field or a state schema, not ${kindOf(part)}.`,
  );
}

function toComputed(get: Derived["get"], name: string): Derived {
  if (typeof get === "function") return { get };
  throw new TypeError(`defineState: computed field ${quote(name)} must be a function.`);
}

function toLazy(options: { load: Derived["get"]; ttlMs?: number }, name: string): Derived {
  checkOptions(`Lazy field ${quote(name)}`, options, {
    load: rules.required(rules.function),
    ttlMs: rules.limit,
  });
  return { get: options.load, ttlMs: options.ttlMs ?? Infinity };
}

/** A schema with no key of its own uses that of a state nested in it. */
function keyIn(fields: Definition["fields"]): KeyOption {
  return Object.values(fields)
    .map(({ "~field": { type } }) => (isSchema(type) ? definitionOf(type).key : undefined))
    .find((key) => key !== undefined);
}
