import { checkOptions, rules } from "@shalejs/core/toolkit";
import { messageOf, unknownField } from "../errors.ts";
import type { Field } from "../field/field.ts";
import type { Slot } from "../field/slot.ts";
import { takesOf } from "../reducers/reducer.ts";
import { buildSchema } from "../schema/build.ts";
import { type Definition, definitionOf, isSchema } from "../schema/definition.ts";
import { Layout } from "../schema/layout.ts";
import type { StateSchema } from "../schema/state-schema.ts";
import { isEqual } from "../value/equal.ts";
import { own } from "../value/own.ts";
import { Generator } from "./generate.ts";

type Samples = Readonly<Record<string, readonly unknown[]>>;

export interface CheckOptions {
  /** Values to try for each field. Default: 50. */
  runs?: number;
  /** Default: 1. */
  seed?: number;
  /** By field, values to use where none can be generated. A nested field is `"outer.inner"`. */
  samples?: Samples;
  /** By field, updates for a reducer of your own that takes another type than the field's. */
  updates?: Samples;
}

/** The first thing found wrong with a field. */
export interface SchemaProblem {
  readonly field: string;
  /** What failed. `"samples"` means that no value could be generated, so nothing was tried. */
  readonly check: "default" | "type" | "reducer" | "serialization" | "samples";
  readonly message: string;
  /** The value that it failed on, then any updates. */
  readonly values: readonly unknown[];
}

/**
 * Tries a schema on generated values, for use in a test. Each default and each reducer's result
 * must fit its type and come back exactly from `serialize`, and a reducer must be a pure function.
 * The result is empty when all is well.
 */
export function checkSchema(schema: StateSchema, options: CheckOptions = {}): SchemaProblem[] {
  const lists = {
    expected: "an object of lists that are not empty",
    test: (value: unknown) =>
      rules.object.test(value) &&
      Object.values(value as object).every((list) => Array.isArray(list) && list.length > 0),
  };
  const whole = { expected: "a whole number", test: Number.isSafeInteger };
  checkOptions("checkSchema", options, {
    runs: rules.count,
    seed: whole,
    samples: lists,
    updates: lists,
  });
  const fields = new Map(leavesOf(definitionOf(schema), ""));
  for (const name of Object.keys({ ...options.samples, ...options.updates })) {
    if (!fields.has(name)) throw unknownField([name], fields.keys());
  }
  return [...fields].flatMap(([name, field]) => checkField(name, field, options) ?? []);
}

function leavesOf({ fields }: Definition, prefix: string): [string, Field][] {
  return Object.entries(fields).flatMap(([name, field]): [string, Field][] => {
    const { type } = field["~field"];
    if (isSchema(type)) return leavesOf(definitionOf(type), `${prefix}${name}.`);
    return [[prefix + name, field]];
  });
}

/** The check stores nothing, so it need not have the real key. */
const THROWAWAY_KEY = new Uint8Array(32);
const UPDATES_IN_A_RUN = 3;

function checkField(name: string, field: Field, options: CheckOptions): SchemaProblem | undefined {
  const { runs = 50, seed = 1, samples, updates } = options;
  const definition = { fields: { [name]: field }, derived: {}, version: 1, migrations: {} };
  const { serialize, parse } = buildSchema({ ...definition, key: THROWAWAY_KEY });
  const slot = new Layout({ ...definition, key: undefined }).slot(name);
  const generator = new Generator(seed);
  const next = (given: readonly unknown[] | undefined) =>
    given ? generator.pick(given) : generator.valid(slot.info.type);

  let check: SchemaProblem["check"] = "default";
  let values: unknown[] = [];
  const roundTrip = (value: unknown) => {
    check = "serialization";
    if (isEqual(parse(serialize({ [name]: value }))[name], value)) return;
    throw new Error("The value that parse gives is not the one that was serialised.");
  };
  try {
    let tried = 0;
    for (let run = slot.info.required ? 1 : 0; run <= runs; run++) {
      // The first run starts from the default.
      const given = run === 0 ? undefined : next(samples?.[name]);
      if (run > 0 && given === undefined) continue;
      tried += Math.sign(run);
      [check, values] = [run === 0 ? "default" : "type", [given]];
      let value = slot.create(given);
      roundTrip(value);
      for (let i = 0; slot.info.reducer && i < UPDATES_IN_A_RUN; i++) {
        const update = next(updates?.[name] ?? samples?.[name]);
        if (update === undefined) continue;
        [check, values] = ["reducer", [value, update]];
        value = reduceChecked(slot, value, update);
        roundTrip(value);
      }
    }
    if (tried > 0) return undefined;
    const message = "No value of its type could be generated. Give some in `samples`.";
    return { field: name, check: "samples", message, values: [] };
  } catch (error) {
    return { field: name, check, message: messageOf(error), values };
  }
}

function reduceChecked({ info, reduce, name }: Slot, current: unknown, update: unknown): unknown {
  // Frozen, so that a reducer which changes its update throws.
  const frozen = own(update, undefined, [name]);
  const result = reduce(current, frozen);
  // A built-in one gets its update parsed, and a default in that, such as the time, may vary.
  const { reducer } = info;
  const given = reducer && takesOf(reducer) ? result : frozen;
  if (isEqual(reducer?.(current, given), reducer?.(current, given))) return result;
  throw new Error("The reducer gave two different results for the same value and update.");
}
