import { createHash } from "node:crypto";
import { stringifyValue } from "@shalejs/core";
import type { Registry } from "./registry.ts";
import type { AgentSchemaVersion } from "./types.ts";

type Listed = AgentSchemaVersion["span_type_schemas"];

/** The same for the same types, in any order. */
export function hashOf(types: Listed): string {
  const byName = Object.fromEntries(types.map((type) => [type.name, type]));
  const text = stringifyValue(byName, { sortKeys: true });
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}

/** The schema version that each instance is registered with. It is written once, not once a run. */
export class SchemaVersions {
  readonly #registry: Registry;
  #builtIn: Listed = [];
  #last: { revision: number; identifier: string | undefined; text: string } | undefined;

  constructor(registry: Registry) {
    this.#registry = registry;
  }

  /** Adds types of Shale's own, where the registry has none of that name. */
  include(types: Listed): void {
    this.#builtIn = types;
    this.#last = undefined;
  }

  textFor(identifier: string | { existing: string } | undefined): string {
    if (typeof identifier === "object") {
      return JSON.stringify({ external_identifier: identifier.existing });
    }
    const registry = this.#registry;
    const { revision } = registry;
    const last = this.#last;
    if (last?.revision === revision && last.identifier === identifier) return last.text;

    const types = [
      ...registry.toAgentSchemaVersion().span_type_schemas,
      ...this.#builtIn.filter(({ name }) => !registry.has(name)),
    ];
    const version = { external_identifier: identifier ?? hashOf(types), span_type_schemas: types };
    this.#last = { revision, identifier, text: JSON.stringify(version) };
    return this.#last.text;
  }
}
