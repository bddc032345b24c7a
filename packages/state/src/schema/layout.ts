import { AgentError } from "@shalejs/core";
import { z } from "zod";
import { type FieldPath, fieldError, kindOf, unknownField } from "../errors.ts";
import type { Field } from "../field/field.ts";
import { infoOf } from "../field/info.ts";
import { type Slot, valueSlot } from "../field/slot.ts";
import { described, type Use } from "../field/types.ts";
import { isSame } from "../value/equal.ts";
import { type Data, isRecord } from "../value/record.ts";
import { type Definition, definitionOf, isSchema } from "./definition.ts";
import { DerivedFields } from "./derived.ts";
import { wholeParser } from "./whole-parser.ts";

type How = "create" | "restore";

/** Marks a view, which would lose the fields it hides if it were taken for a state. */
export const VIEW: unique symbol = Symbol("view");

/** The fields of a state, and the making of states from them. `path` is where it is nested. */
export class Layout {
  readonly slots: ReadonlyMap<string, Slot>;
  readonly derived: DerivedFields | undefined;
  readonly definition: Definition;
  readonly #path: FieldPath;
  readonly #parsers: { [Key in How]?: ReturnType<typeof wholeParser> } = {};

  constructor(definition: Definition, path: FieldPath = []) {
    const fields = Object.entries(definition.fields);
    this.slots = new Map(fields.map(([name, field]) => [name, slotOf([...path, name], field)]));
    this.definition = definition;
    this.#path = path;
    if (Object.keys(definition.derived).length > 0) {
      this.derived = new DerivedFields(definition.derived, [...this.slots.keys()], path);
    }
  }

  /** A state from the user's input (`create`), or from the data of an earlier one (`restore`). */
  build(data: unknown, how: How): Data {
    const given = this.record(data, "A state");
    this.#parsers[how] ??= wholeParser(this.slots.values(), how);
    return this.finish(this.#parsers[how](given) ?? this.#byField(given, how), undefined);
  }

  #byField(given: Data, how: How): Data {
    for (const name of Object.keys(given)) {
      if (!this.slots.has(name) && given[name] !== undefined) this.slot(name);
    }
    const state: Data = {};
    for (const slot of this.slots.values()) {
      const value = slot[how](given[slot.name]);
      if (value !== undefined) state[slot.name] = value;
    }
    return state;
  }

  update(state: Data, update: unknown, how: "reduce" | "replace"): Data {
    const given = this.record(update, "An update");
    let next: Data | undefined;
    let hasGrown = false;
    for (const name of Object.keys(given)) {
      const change = given[name];
      if (change === undefined) continue;
      const slot = this.slot(name);
      const current = state[name];
      const value = how === "reduce" ? slot.reduce(current, change) : slot.replace(current, change);
      if (Object.is(value, current)) continue;
      next ??= { ...state };
      if (value === undefined) delete next[name];
      else next[name] = value;
      hasGrown ||= current === undefined;
    }
    if (next === undefined) return state;
    return this.finish(hasGrown ? this.#inOrder(next) : next, state);
  }

  /** Puts a field that was absent where it will be when the state is read back. */
  #inOrder(values: Data): Data {
    const names = [...this.slots.keys()].filter((name) => values[name] !== undefined);
    return Object.fromEntries(names.map((name) => [name, values[name]]));
  }

  combine(first: Data, second: Data): Data {
    const state: Data = {};
    for (const { name, combine } of this.slots.values()) {
      const value = combine(first[name], second[name]);
      if (value !== undefined) state[name] = value;
    }
    return this.finish(state, first);
  }

  /** A zod object of some fields. Default: all. */
  typeFor(use: Use, names: Iterable<string> = this.slots.keys()): z.ZodObject {
    const shape = [...names].map((name) => [name, this.slot(name).typeFor(use)]);
    return z.strictObject(Object.fromEntries(shape));
  }

  /** What was passed as a state, if it can be one. */
  state(value: unknown): Data {
    if (isRecord(value) && !(VIEW in value)) return value;
    const given = isRecord(value) ? "a component's view of one" : kindOf(value);
    throw new AgentError("invalid_input", `Expected a state, as create makes, not ${given}.`);
  }

  /** Makes checked values a state. */
  finish(state: Data, from: Data | undefined): Data {
    this.derived?.attach(state, from);
    return Object.freeze(state);
  }

  /** The stored field of that name, or an error. */
  slot(name: string): Slot {
    const slot = this.slots.get(name);
    if (slot !== undefined) return slot;
    const path = [...this.#path, name];
    if (!Object.hasOwn(this.definition.derived, name)) throw unknownField(path, this.slots.keys());
    throw fieldError(path, "is worked out from other fields, and cannot be written");
  }

  record(value: unknown, subject: string): Data {
    if (isRecord(value)) return value;
    const problem = `must be a plain object of fields, not ${kindOf(value)}`;
    if (this.#path.length > 0) throw fieldError(this.#path, problem);
    throw new AgentError("invalid_input", `${subject} ${problem}.`);
  }
}

function slotOf(path: FieldPath, { "~field": { type, options } }: Field): Slot {
  if (!isSchema(type)) return valueSlot(path, type, options);

  const layout = new Layout(definitionOf(type), path);
  const inner = [...layout.slots.values()];
  const reduce = (current: unknown, update: unknown) =>
    layout.update(layout.state(current), update, "reduce");
  const shape = Object.fromEntries(inner.map(({ name, info }) => [name, info.type]));
  // A nested state is guarded as a whole, and as closely as its most guarded field.
  const allowed = (list: "readers" | "writers") =>
    inner.reduce((names, { info }) => common(names, info[list]), options[list]);
  const info = infoOf(z.strictObject(shape), {
    ...options,
    reducer: reduce,
    encrypted: options.encrypted || inner.some((slot) => slot.info.encrypted),
    readers: allowed("readers"),
    writers: allowed("writers"),
  });
  const required = inner.some((slot) => slot.info.required);
  return {
    name: String(path.at(-1)),
    info: Object.freeze({ ...info, required }),
    nested: layout.slots,
    create: (given = {}) => layout.build(given, "create"),
    restore: (stored = {}) => layout.build(stored, "restore"),
    replace: (current, value) => {
      const next = value === current ? current : layout.build(value, "create");
      return isSame(next, current) ? current : next;
    },
    reduce,
    combine: (first, second) => layout.combine(first as Data, second as Data),
    typeFor(use) {
      const isNeeded = use === "stored" || (use === "create" && required);
      return described(isNeeded ? layout.typeFor(use) : z.optional(layout.typeFor(use)), info);
    },
  };
}

function common(a: readonly string[] | undefined, b: readonly string[] | undefined) {
  return a && b ? a.filter((name) => b.includes(name)) : (a ?? b);
}
