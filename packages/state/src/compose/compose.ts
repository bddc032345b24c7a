import { type Agent, isAgent, type Tool } from "@shalejs/core";
import { z } from "zod";
import { compare } from "../describe/compare.ts";
import { choices, present } from "../describe/typescript.ts";
import { kindOf, quote } from "../errors.ts";
import { type Field, field, isField } from "../field/field.ts";
import { givenType, storedType } from "../field/sides.ts";
import { isZodType, type ZodType } from "../field/zod-type.ts";
import { declaredType, type Participant, shapeOf } from "../schema/agents.ts";
import { buildSchema } from "../schema/build.ts";
import { define, toField } from "../schema/define-state.ts";
import { type Derived, definitionOf, isSchema } from "../schema/definition.ts";
import type { Shape } from "../schema/infer.ts";
import type { KeyOption } from "../schema/seal.ts";
import type { StateSchema } from "../schema/state-schema.ts";
import { type Data, isRecord, mapValues } from "../value/record.ts";
import { checkMergeOptions, conflict, type MergeOptions } from "./extend.ts";
import { type FieldSpec, fromSpec } from "./spec.ts";

/** Something that brings fields to a composed schema. */
export type StateSource =
  Agent | Tool | ZodType | StateSchema | Readonly<Record<string, FieldSpec | Shape[string]>>;

/** A schema whose fields are known only at run time. */
export type DynamicSchema = StateSchema<Data, Data, Data>;

interface Offer {
  readonly name: string;
  readonly field: Field;
  readonly from: string;
  /** For a field that only follows from the schema of an agent or a tool. */
  readonly implied?: "needed" | "made" | "optional";
}

/**
 * Makes a schema at run time. An agent brings the properties of its input and output schemas, and
 * a tool those of its input. A field that you define yourself wins over one of the same type that
 * an agent implies. An implied field is required only if an agent needs it and none makes it.
 */
export function composeState(
  sources: readonly StateSource[],
  options: MergeOptions = {},
): DynamicSchema {
  const { onConflict, ...rest } = checkMergeOptions("composeState", options);
  if (!Array.isArray(sources)) throw new TypeError("composeState takes a list of sources.");
  const offers: Offer[] = sources.flatMap(offersOf);
  const chosen = new Map<string, Offer>();
  for (const offer of offers) {
    const held = chosen.get(offer.name);
    const clash = held && clashOf(held, offer);
    if (clash && onConflict === "error") throw conflict(offer.name, clash);
    const wins = clash ? onConflict === "last" : !held || (held.implied && !offer.implied);
    if (wins) chosen.set(offer.name, offer);
  }

  const isSo = (name: string, implied: Offer["implied"]) =>
    offers.some((offer) => offer.name === name && offer.implied === implied);
  const fields = mapValues(Object.fromEntries(chosen), (offer, name) => {
    const isKept = !offer.implied || (isSo(name, "needed") && !isSo(name, "made"));
    return isKept ? offer.field : field(z.optional(offer.field["~field"].type as ZodType));
  });
  const derived: Record<string, Derived> = {};
  let key: KeyOption;
  for (const definition of sources.filter(isSchema).map(definitionOf)) {
    for (const [name, value] of Object.entries(definition.derived)) {
      const clashes = name in derived && derived[name] !== value;
      if (clashes && onConflict === "error") throw conflict(name, "two schemas compute it");
      if (!clashes || onConflict === "last") derived[name] = value;
    }
    key ??= definition.key;
  }
  return buildSchema(define(fields, rest, { ...EMPTY, derived, key })) as DynamicSchema;
}

const EMPTY = { fields: {}, derived: {}, version: 1, migrations: {}, key: undefined };

function offersOf(source: unknown, index: number): Offer[] {
  const from = `source ${index + 1}`;
  const offered = (fields: Readonly<Record<string, Field>>) =>
    Object.entries(fields).map(([name, field]) => ({ name, field, from }));
  if (isSchema(source)) return offered(definitionOf(source).fields);
  if (isAgent(source) || typeof (source as Tool | undefined)?.execute === "function") {
    return implied(source as Agent, isAgent(source));
  }
  const shape = isZodType(source) ? shapeOf(source, "input") : source;
  if (!isRecord(shape)) {
    const kinds = "an agent, a tool, a zod object, a state schema or an object of specs";
    throw new TypeError(`composeState: ${from} must be ${kinds}, not ${kindOf(source)}.`);
  }
  const isReady = (part: unknown) => isField(part) || isZodType(part) || isSchema(part);
  return offered(
    mapValues(shape, (part, name) => (isReady(part) ? toField : fromSpec)(part, name)),
  );
}

function implied(source: Exclude<Participant, string>, needsInput: boolean): Offer[] {
  const from = quote(source.name);
  const [input, output] = (["input", "output"] as const).map((side) => {
    const type = declaredType(source, side);
    if (type || !source[`${side}Schema`]) return type;
    throw new TypeError(
      `composeState: the ${side} schema of ${from} is not zod's and has no JSON Schema.`,
    );
  });
  const taken = Object.entries((input && shapeOf(input, "input")) ?? {}).map(
    ([name, part]): Offer => {
      const isNeeded = needsInput && part._zod.optin === undefined;
      const type = isNeeded ? givenType(part) : z.nonoptional(givenType(part));
      return { name, field: field(type), from, implied: isNeeded ? "needed" : "optional" };
    },
  );
  const made = Object.entries(
    output ? (shapeOf(output, "output") ?? { [source.name]: output }) : {},
  );
  return taken.concat(
    made.map(([name, part]) => ({ name, field: field(storedType(part)), from, implied: "made" })),
  );
}

function clashOf(a: Offer, b: Offer): string | undefined {
  const [textA, textB] = [a, b].map(
    ({
      field: {
        "~field": { type },
      },
    }) => {
      const stored = isSchema(type) ? type.outputSchema() : storedType(type);
      return present(choices(stored)).toSorted().join(" | ");
    },
  );
  if (textA !== textB) return `it is ${textA} in ${a.from}, and ${textB} in ${b.from}`;
  if (a.implied || b.implied) return undefined;
  const alone = ({ name, field }: Offer) => ({ ...EMPTY, fields: { [name]: field } });
  const aspects = compare(alone(a), alone(b)).changed[a.name];
  return aspects && `${a.from} and ${b.from} differ in its ${aspects.join(" and ")}`;
}
