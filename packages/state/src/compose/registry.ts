import { AgentError } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import { listed, quote } from "../errors.ts";
import { names } from "../field/field.ts";
import { definitionOf } from "../schema/definition.ts";
import type { StateSchema } from "../schema/state-schema.ts";
import type { DynamicSchema } from "./compose.ts";

export interface RegisteredSchema {
  readonly name: string;
  readonly version: number;
  /** What states of this schema can do, such as "messages" or "tools". */
  readonly tags: readonly string[];
  readonly schema: DynamicSchema;
}

/** Schemas by name and version. Look one up at each use, and a new version takes effect at once. */
export interface SchemaRegistry {
  /** Adds a schema under its own version. Another schema under a version that is taken is refused. */
  register(name: string, schema: StateSchema, options?: { tags?: readonly string[] }): void;
  /** Default: the highest version, whose `parse` migrates the states of the others. */
  get(name: string, version?: number): DynamicSchema;
  /** For each name, the highest version that has all of the tags. */
  find(...tags: string[]): RegisteredSchema[];
  /** Ascending. It is empty for an unknown name. */
  versions(name: string): number[];
  /** Removes one version, or all. It tells whether there was any. */
  remove(name: string, version?: number): boolean;
}

/** Makes an empty registry. It holds up to `maxSchemas` versions in all. Default: 10,000. */
export function createSchemaRegistry(options: { maxSchemas?: number } = {}): SchemaRegistry {
  checkOptions("createSchemaRegistry", options, { maxSchemas: rules.count });
  const { maxSchemas = 10_000 } = options;
  /** Each list is in ascending order of version. */
  const byName = new Map<string, RegisteredSchema[]>();
  let size = 0;

  const versions = (name: string) => (byName.get(name) ?? []).map((entry) => entry.version);
  return {
    register(name, schema, options = {}) {
      checkOptions("register", options, { tags: names });
      if (!rules.text.test(name))
        throw new TypeError("register takes a name first, then a schema.");
      const { version } = definitionOf(schema);
      const entries = byName.get(name) ?? [];
      const held = entries.find((entry) => entry.version === version);
      if (held && held.schema !== schema) {
        const problem = `Schema ${quote(name)} already has a version ${version}. Raise the new one's version.`;
        throw new AgentError("conflict", problem);
      }
      if (!held && size >= maxSchemas) {
        throw new AgentError("too_large", `The registry is full: maxSchemas is ${maxSchemas}.`);
      }
      const tags = Object.freeze([...(options.tags ?? held?.tags ?? [])]);
      const added = Object.freeze({ name, version, tags, schema: schema as DynamicSchema });
      const all = [...entries.filter((entry) => entry !== held), added];
      byName.set(
        name,
        all.sort((a, b) => a.version - b.version),
      );
      if (!held) size++;
    },
    get(name, version) {
      const entries = byName.get(name);
      const entry = entries?.findLast(
        (entry) => version === undefined || entry.version === version,
      );
      if (entry) return entry.schema;
      const problem = entries
        ? `Schema ${quote(name)} has no version ${version}. It has: ${versions(name).join(", ")}.`
        : `No schema is named ${quote(name)}. The registry has: ${listed(byName.keys())}.`;
      throw new AgentError("not_found", problem);
    },
    find: (...tags) =>
      [...byName.values()].flatMap(
        (entries) => entries.findLast((entry) => tags.every((t) => entry.tags.includes(t))) ?? [],
      ),
    versions,
    remove(name, version) {
      const entries = byName.get(name) ?? [];
      const kept = entries.filter((entry) => version !== undefined && entry.version !== version);
      if (kept.length > 0) byName.set(name, kept);
      else byName.delete(name);
      size -= entries.length - kept.length;
      return kept.length < entries.length;
    },
  };
}
