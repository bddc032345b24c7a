import { AgentError } from "@shalejs/core";
import { checkOptions } from "@shalejs/core/toolkit";
import { quote, unknownField } from "../errors.ts";
import { names } from "../field/field.ts";
import { storedType } from "../field/sides.ts";
import { defOf, unwrap } from "../field/zod-type.ts";
import type { Layout } from "../schema/layout.ts";

/** What a component may do with the fields of a state. A list that is left out restricts nothing. */
export interface Permissions<State = Record<string, unknown>> {
  /** The only fields it may read. */
  readonly readable?: readonly (keyof State & string)[];
  /** The only fields it may write, besides those that are append-only. */
  readonly writable?: readonly (keyof State & string)[];
  /** Lists it may add to, at the end, and not otherwise change. */
  readonly appendOnly?: readonly (keyof State & string)[];
  /** Fields it may neither read nor write, though it may read what is computed from them. */
  readonly computeOnly?: readonly (keyof State & string)[];
}

/** One thing that permissions both allow and rule out. */
export interface Contradiction {
  readonly field: string;
  /** Completes "the field …". */
  readonly problem: string;
}

/** What one component may do with one stored field. */
export interface Access {
  readonly read: "value" | "computed" | "none";
  readonly write: "any" | "append" | "none";
}

function checkPermissions(permissions: Permissions): void {
  const lists = { readable: names, writable: names, appendOnly: names, computeOnly: names };
  checkOptions("permissions", permissions, lists);
}

/** Permissions whose every list is the union of those lists in the given ones. */
export function mergePermissions<State = Record<string, unknown>>(
  ...all: NoInfer<Permissions<State>>[]
): Permissions<State> {
  const merged: Record<string, readonly string[]> = {};
  for (const permissions of all) {
    checkPermissions(permissions as Permissions);
    for (const [list, fields] of Object.entries(permissions)) {
      if (fields) merged[list] = Object.freeze([...new Set([...(merged[list] ?? []), ...fields])]);
    }
  }
  return Object.freeze(merged);
}

export function contradictionsOf(
  layout: Layout,
  component: string,
  permissions: Permissions,
): Contradiction[] {
  checkPermissions(permissions);
  const { readable = [], writable = [], appendOnly = [], computeOnly = [] } = permissions;
  const found: Contradiction[] = [];
  for (const field of new Set([...readable, ...writable, ...appendOnly, ...computeOnly])) {
    const info = layout.slots.get(field)?.info;
    if (info === undefined && !Object.hasOwn(layout.definition.derived, field)) {
      throw unknownField([field], layout.slots.keys());
    }
    const reads = readable.includes(field);
    const appends = appendOnly.includes(field);
    const computes = computeOnly.includes(field);
    const writes = appends || writable.includes(field);
    const kind = info && defOf(unwrap(storedType(info.type))).type;
    const problems = [
      appends && writable.includes(field) && "is both writable and append-only",
      computes && reads && "is both compute-only and readable",
      computes && writes && `is both compute-only and ${appends ? "append-only" : "writable"}`,
      !info && (writes || computes) && "is not stored, so it can only be readable",
      appends && kind && NOT_LISTS.has(kind) && "is append-only, but is not a list",
      reads && !allows(info?.readers, component) && "is readable, but its readers leave it out",
      writes && !allows(info?.writers, component) && "is writable, but its writers leave it out",
    ];
    for (const problem of problems) if (problem) found.push({ field, problem });
  }
  return found;
}

const NOT_LISTS: ReadonlySet<string> = new Set(
  "string number boolean bigint date enum literal object record map set".split(" "),
);

/** The access to each stored field, from the permissions and the field's own lists together. */
export function accessOf(
  layout: Layout,
  component: string,
  permissions: Permissions,
): Map<string, Access> {
  const contradictions = contradictionsOf(layout, component, permissions);
  if (contradictions.length > 0) {
    const lines = contradictions.map(({ field, problem }) => `${quote(field)} ${problem}`);
    throw new AgentError(
      "invalid_input",
      `The permissions of ${quote(component)} contradict each other: ${lines.join("; ")}.`,
      { details: { component, contradictions } },
    );
  }
  const { readable, writable, appendOnly, computeOnly } = permissions;
  const access = new Map<string, Access>();
  for (const { name, info } of layout.slots.values()) {
    const reads = allows(readable, name) && allows(info.readers, component);
    const writes = allows(writable, name) && allows(info.writers, component);
    const write = appendOnly?.includes(name) ? "append" : writes ? "any" : "none";
    if (computeOnly?.includes(name)) access.set(name, { read: "computed", write: "none" });
    else access.set(name, { read: reads ? "value" : "none", write });
  }
  return access;
}

export function allows(list: readonly string[] | undefined, name: string): boolean {
  return list === undefined || list.includes(name);
}
