import type { Slot } from "../field/slot.ts";
import { type Definition, definitionOf } from "../schema/definition.ts";
import { Layout } from "../schema/layout.ts";
import type { StateSchema } from "../schema/state-schema.ts";
import { isEqual } from "../value/equal.ts";
import { jsonSchemaOf } from "./json-schema.ts";
import { typeText } from "./typescript.ts";

/** How one schema differs from another. */
export interface SchemaComparison {
  readonly added: readonly string[];
  readonly removed: readonly string[];
  /** By field, what differs: "type", "computed", or the name of an option, such as "reducer". */
  readonly changed: Readonly<Record<string, readonly string[]>>;
  /** Whether a stored field is gone, has another type, or is new and has no default. */
  readonly needsMigration: boolean;
}

/** Compares the fields of two schemas. It cannot see into refinements and transforms. */
export function compareSchemas(before: StateSchema, after: StateSchema): SchemaComparison {
  return compare(definitionOf(before), definitionOf(after));
}

export function compare(before: Definition, after: Definition): SchemaComparison {
  const [old, next] = [new Layout(before).slots, new Layout(after).slots];
  const namesBefore = Object.keys({ ...before.fields, ...before.derived });
  const namesAfter = Object.keys({ ...after.fields, ...after.derived });
  const isOneType = (name: string) =>
    before.fields[name]?.["~field"].type === after.fields[name]?.["~field"].type;
  const changed: Record<string, string[]> = {};
  for (const name of namesAfter.filter((name) => namesBefore.includes(name))) {
    const [a, b] = [old.get(name), next.get(name)];
    const isSame = isEqual(before.derived[name], after.derived[name]);
    const aspects = a && b ? differences(a, b, isOneType(name)) : isSame ? [] : ["computed"];
    if (aspects.length > 0) changed[name] = aspects;
  }
  return {
    added: namesAfter.filter((name) => !namesBefore.includes(name)),
    removed: namesBefore.filter((name) => !namesAfter.includes(name)),
    changed,
    needsMigration:
      [...old.keys()].some((name) => !next.has(name) || changed[name]?.includes("type")) ||
      [...next.values()].some(({ name, info }) => info.required && !old.has(name)),
  };
}

function differences(a: Slot, b: Slot, isOneType: boolean): string[] {
  const [before, after] = [traitsOf(a), traitsOf(b)];
  // A default that zod makes anew each time, such as an id, does not differ from itself.
  if (isOneType && isEqual(a.info.default, b.info.default)) after.default = before.default;
  return Object.keys(before).filter((aspect) => !isEqual(before[aspect], after[aspect]));
}

function traitsOf({ info, typeFor, create, nested }: Slot): Record<string, unknown> {
  const { required, type: _type, ...options } = info;
  const stored = typeFor("stored");
  const { description: _about, "x-metadata": _metadata, ...rules } = jsonSchemaOf(stored, "output");
  return {
    type: [typeText(stored), rules],
    ...options,
    default: required || typeof info.default === "function" ? info.default : create(undefined),
    reducer: nested ? [...nested.values()].map((slot) => traitsOf(slot).reducer) : info.reducer,
  };
}
