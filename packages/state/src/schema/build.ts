import { checkOptions, rules } from "@shalejs/core/toolkit";
import { Guard } from "../boundary/boundary.ts";
import { jsonSchemaOf } from "../describe/json-schema.ts";
import { toTable } from "../describe/table.ts";
import { toTypeScript } from "../describe/typescript.ts";
import type { Data } from "../value/record.ts";
import { fieldsRead, fieldsWritten, mergeOutput, pick } from "./agents.ts";
import { DEFINITION, type Definition } from "./definition.ts";
import { Layout } from "./layout.ts";
import { migrate } from "./migrate.ts";
import { Sealer } from "./seal.ts";
import { deserialize, serialize } from "./serialize.ts";
import type { StateSchema } from "./state-schema.ts";

/** The schema of a definition. Its functions need no `this`, so they can be passed around. */
export function buildSchema(definition: Definition, extras?: object): StateSchema<Data> {
  const { version, migrations } = definition;
  const layout = new Layout(definition);
  const sealer = new Sealer(definition.key);
  const slots = [...layout.slots.values()];
  const encrypts = slots.some(({ info }) => info.encrypted);
  const fromData = (data: unknown, from = version) =>
    layout.build(migrate(data, from, version, migrations), "restore");

  const schema: Omit<StateSchema<Data>, "~state"> = {
    ...extras,
    version,
    fields: Object.freeze(
      Object.setPrototypeOf(Object.fromEntries(slots.map((s) => [s.name, s.info])), null),
    ),
    create: (input = {}) => layout.build(input, "create"),
    update(state, update, options) {
      if (options !== undefined && typeof options?.reducers !== "boolean") {
        checkOptions("update", options, { reducers: rules.boolean });
      }
      const how = options?.reducers === false ? "replace" : "reduce";
      return layout.update(layout.state(state), update, how);
    },
    combine: (first, ...others) =>
      others.reduce((a, b) => layout.combine(a, layout.state(b)), layout.state(first)),
    pick: (state, agent) => pick(layout, layout.state(state), agent) as never,
    mergeOutput: (state, agent, output) => mergeOutput(layout, layout.state(state), agent, output),
    inputSchema: (agent) =>
      agent ? layout.typeFor("stored", fieldsRead(layout, agent)) : layout.typeFor("create"),
    outputSchema: (agent) =>
      agent ? layout.typeFor("update", fieldsWritten(layout, agent)) : layout.typeFor("stored"),
    toJsonSchema: (io = "output") =>
      jsonSchemaOf(layout.typeFor(io === "input" ? "create" : "stored"), io),
    toTable: (state) => toTable(layout, state),
    toTypeScript: (name = "State") => toTypeScript(layout, name),
    serialize: (state) => serialize(layout, sealer, state),
    parse(text) {
      const stored = deserialize(sealer, text);
      return layout.build(migrate(stored.data, stored.version, version, migrations), "restore");
    },
    toData: (state) =>
      layout.derived ? Object.freeze({ ...layout.state(state) }) : layout.state(state),
    fromData,
    migrate: (data, from) => migrate(data, from, version, migrations),
    seal: (value) => (encrypts ? sealer.seal(value, "", "The state") : value),
    unseal: (sealed) => sealer.unseal(sealed, "", "The stored state"),
    boundary(component, permissions = {}) {
      const guard = new Guard(layout, component, permissions);
      return guard.restricts
        ? { view: guard.view.bind(guard), check: guard.check.bind(guard) }
        : undefined;
    },
  };
  Object.defineProperty(schema, DEFINITION, { value: definition });
  return Object.freeze(schema) as StateSchema<Data>;
}
