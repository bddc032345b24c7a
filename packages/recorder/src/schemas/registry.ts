import { isDeepStrictEqual } from "node:util";
import { AgentError } from "@shalejs/core";
import { checkOptions, type OptionRule, rules } from "@shalejs/core/toolkit";
import { type Check, compile } from "./json-schema.ts";
import type {
  AgentSchemaVersion,
  PayloadSchema,
  RegisteredType,
  SpanType,
  SpanTypes,
} from "./types.ts";
import { hashOf } from "./versions.ts";

interface RegisterOptions {
  /** Replaces what is registered under the name. Default: false, and that is a `conflict`. */
  overwrite?: boolean;
}

/** The types of span that an agent records. A change that fails changes nothing. */
export interface SchemaRegistry<Types extends SpanTypes = SpanTypes> {
  /** Adds a whole type. */
  register(name: string, type: SpanType, options?: RegisterOptions): void;
  /** Adds only the schema of what a span starts with. */
  registerParams(name: string, schema: PayloadSchema, options?: RegisterOptions): void;
  /** Adds only the schema of what a span ends with. */
  registerResult(name: string, schema: PayloadSchema, options?: RegisterOptions): void;
  /** A copy of a type, with its schemas as JSON Schema. */
  get(name: string): RegisteredType | undefined;
  has(name: string): boolean;
  /** The names, in the order of their registration. */
  list(): string[];
  /** Adds another registry's types. A part that both have must be equal, or it is a `conflict`. */
  merge(other: SchemaRegistry): void;
  /** As the API takes it. The identifier is by default a hash of the content. */
  toAgentSchemaVersion(identifier?: string): AgentSchemaVersion;
  /** Only for inference. */
  readonly "~types"?: Types;
}

type Part = "params" | "result";

interface Entry {
  readonly type: RegisteredType;
  readonly checks: { readonly [P in Part]?: Check };
}

/** Makes a registry. The types that it is given here also type the payloads of spans. */
export function createSchemaRegistry<Types extends SpanTypes = SpanTypes>(
  types?: Types,
): SchemaRegistry<Types> {
  return new Registry(types);
}

export class Registry implements SchemaRegistry<never> {
  /** Grows with each change. */
  revision = 0;
  readonly #entries = new Map<string, Entry>();

  constructor(types: SpanTypes = {}) {
    for (const [name, type] of Object.entries(types)) this.register(name, type);
  }

  register(name: string, type: SpanType, options: RegisterOptions = {}): void {
    const entry = entryFor(name, type);
    refuseRepeat(this.has(name), `The span type "${name}"`, options);
    this.#set(name, entry);
  }

  registerParams(name: string, schema: PayloadSchema, options: RegisterOptions = {}): void {
    this.#registerPart(name, "params", schema, options);
  }

  registerResult(name: string, schema: PayloadSchema, options: RegisterOptions = {}): void {
    this.#registerPart(name, "result", schema, options);
  }

  get(name: string): RegisteredType | undefined {
    return structuredClone(this.#entries.get(name)?.type);
  }

  has(name: string): boolean {
    return this.#entries.has(name);
  }

  list(): string[] {
    return [...this.#entries.keys()];
  }

  merge(other: SchemaRegistry): void {
    const added = other
      .list()
      .map((name) => [name, entryFor(name, other.get(name) ?? {})] as const);
    const conflicts = added.flatMap(([name, { type }]) => {
      const own: Record<string, unknown> = { ...this.#entries.get(name)?.type };
      return Object.entries(type)
        .filter(([part, value]) => part in own && !isDeepStrictEqual(own[part], value))
        .map(([part]) => `the ${part} of "${name}"`);
    });
    if (conflicts.length > 0) {
      const problem = `The registries cannot be merged, as they differ in ${conflicts.join(", ")}.`;
      throw new AgentError("conflict", problem);
    }
    for (const [name, entry] of added) this.#add(name, entry);
  }

  toAgentSchemaVersion(identifier?: string): AgentSchemaVersion {
    // One list, as a server that is sent the list ignores the API's two maps of schemas.
    const types = this.list().map((name) => {
      const { params = { type: "object" }, result, ...words } = this.get(name) ?? {};
      return { name, params_schema: params, ...(result && { result_schema: result }), ...words };
    });
    return { external_identifier: identifier ?? hashOf(types), span_type_schemas: types };
  }

  checkOf(name: string, part: Part): Check | undefined {
    return this.#entries.get(name)?.checks[part];
  }

  #registerPart(name: string, part: Part, schema: PayloadSchema, options: RegisterOptions): void {
    const entry = entryFor(name, { [part]: schema ?? null });
    const taken = this.checkOf(name, part) !== undefined;
    refuseRepeat(taken, `A ${part} schema for "${name}"`, options);
    this.#add(name, entry);
  }

  #add(name: string, { type, checks }: Entry): void {
    const old = this.#entries.get(name);
    this.#set(name, { type: { ...old?.type, ...type }, checks: { ...old?.checks, ...checks } });
  }

  #set(name: string, entry: Entry): void {
    this.#entries.set(name, entry);
    this.revision++;
  }
}

const SCHEMA: OptionRule = { expected: "a schema", test: (value) => Object(value) === value };

function entryFor(name: string, given: SpanType): Entry {
  if (!rules.text.test(name)) {
    throw new AgentError("invalid_input", "A span type's name must be a non-empty string.");
  }
  const owner = `The span type "${name}"`;
  if (["~standard", "type", "properties"].some((key) => key in Object(given))) {
    throw new TypeError(`${owner} was given a bare schema. Write { params: schema }.`);
  }
  const { text } = rules;
  const ruleFor = {
    params: SCHEMA,
    result: SCHEMA,
    title: text,
    description: text,
    template: text,
  };
  checkOptions(owner, given, ruleFor);
  const type = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  const checks: { [P in Part]?: Check } = {};
  for (const part of ["params", "result"] as const) {
    const schema = given[part];
    if (schema === undefined) continue;
    ({ json: type[part], check: checks[part] } = compile(schema, `The ${part} of "${name}"`));
  }
  return { type, checks };
}

function refuseRepeat(taken: boolean, subject: string, options: RegisterOptions): void {
  checkOptions("register", options, { overwrite: rules.boolean });
  if (!taken || options.overwrite) return;
  const problem = `${subject} is registered already. To replace it, pass { overwrite: true }.`;
  throw new AgentError("conflict", problem);
}
