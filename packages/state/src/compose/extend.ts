import { AgentError } from "@shalejs/core";
import { checkOptions, type OptionRule, rules } from "@shalejs/core/toolkit";
import { compare } from "../describe/compare.ts";
import { quote } from "../errors.ts";
import { buildSchema } from "../schema/build.ts";
import { define, type StateOptions } from "../schema/define-state.ts";
import { definitionOf } from "../schema/definition.ts";
import type {
  InputsOf,
  None,
  Over,
  Shape,
  UpdatesOf,
  ValuesOf,
  WithDerived,
} from "../schema/infer.ts";
import type { StateSchema } from "../schema/state-schema.ts";

/**
 * A schema with more fields. One that the base has already is replaced. The base's version,
 * migrations, key and derived fields stay, unless the options give them anew.
 */
export function extendState<State, Input, Update, S extends Shape, Computed = None, Lazy = None>(
  base: StateSchema<State, Input, Update>,
  shape: S,
  options?: StateOptions<Over<State, ValuesOf<S>>, Computed, Lazy>,
): NoInfer<
  StateSchema<
    WithDerived<Over<State, ValuesOf<S>>, Computed, Lazy>,
    Over<Input, InputsOf<S>>,
    Over<Update, UpdatesOf<S>>
  >
>;
export function extendState(
  base: StateSchema,
  shape: Shape,
  options: StateOptions = {},
): StateSchema {
  return buildSchema(define(shape, options, definitionOf(base)));
}

/** What to do when two sources define one field differently: fail, or let the first or last win. */
export type OnConflict = "error" | "first" | "last";

export interface MergeOptions<Choice extends OnConflict = OnConflict>
  extends Pick<StateOptions, "version" | "migrations" | "key"> {
  /** Default: "error". */
  onConflict?: Choice;
}

type Merged<First, Last, Choice> = Choice extends "first" ? Over<Last, First> : Over<First, Last>;

/** A schema with the fields of two. It is a new state, whose version starts at 1. */
export function mergeStates<S1, I1, U1, S2, I2, U2, Choice extends OnConflict = "error">(
  first: StateSchema<S1, I1, U1>,
  last: StateSchema<S2, I2, U2>,
  options?: MergeOptions<Choice>,
): NoInfer<StateSchema<Merged<S1, S2, Choice>, Merged<I1, I2, Choice>, Merged<U1, U2, Choice>>>;
export function mergeStates(
  first: StateSchema,
  last: StateSchema,
  options: MergeOptions = {},
): StateSchema {
  const { onConflict, ...rest } = checkMergeOptions("mergeStates", options);
  const [a, b] = [definitionOf(first), definitionOf(last)];
  const [clash] = onConflict === "error" ? Object.entries(compare(a, b).changed) : [];
  if (clash) throw conflict(clash[0], `the two schemas differ in its ${clash[1].join(" and ")}`);

  const [loser, winner] = onConflict === "first" ? [b, a] : [a, b];
  const overlay = <T>(all: object, wins: object, loses: object, winsOther: object) => {
    const entries = Object.entries({ ...all, ...loses, ...wins });
    return Object.fromEntries(entries.filter(([name]) => !(name in winsOther))) as Record<
      string,
      T
    >;
  };
  return buildSchema(
    define({}, rest, {
      fields: overlay(a.fields, winner.fields, loser.fields, winner.derived),
      derived: overlay(a.derived, winner.derived, loser.derived, winner.fields),
      version: 1,
      migrations: {},
      key: winner.key ?? loser.key,
    }),
  );
}

export function checkMergeOptions(owner: string, options: MergeOptions): MergeOptions {
  // `define` checks these three.
  const later: OptionRule = { expected: "as for defineState", test: () => true };
  const onConflict = rules.oneOf("error", "first", "last");
  checkOptions(owner, options, { onConflict, version: later, migrations: later, key: later });
  return { ...options, onConflict: options.onConflict ?? "error" };
}

export function conflict(field: string, problem: string): AgentError {
  const advice = 'Rename one, or set onConflict to "first" or "last"';
  return new AgentError(
    "conflict",
    `State field ${quote(field)} is defined twice: ${problem}. ${advice}.`,
    {
      details: { field },
    },
  );
}
