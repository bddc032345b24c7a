import { isMessage, type StandardSchema } from "@shalejs/core";
import { z } from "zod";
import { Guard } from "../boundary/boundary.ts";
import { allows } from "../boundary/permissions.ts";
import { kindOf } from "../errors.ts";
import { defOf, isZodType, unwrap, type ZodType } from "../field/zod-type.ts";
import type { Data } from "../value/record.ts";
import type { Layout } from "./layout.ts";

/** An agent, a tool, or the name of one. Only the name and the schemas are looked at. */
export type Participant<In = unknown> =
  | string
  | {
      readonly name: string;
      readonly inputSchema?: StandardSchema<In>;
      readonly outputSchema?: StandardSchema;
    };

type Side = "input" | "output";

function nameOf(agent: Participant): string {
  const name = typeof agent === "string" ? agent : agent?.name;
  if (typeof name === "string") return name;
  throw new TypeError(`Expected an agent, a tool or a name, not ${kindOf(agent)}.`);
}

/** An agent's schema as a zod type. One of another library is read through its JSON Schema. */
export function declaredType(agent: Participant, side: Side): ZodType | undefined {
  const schema = typeof agent === "string" ? undefined : agent[`${side}Schema`];
  if (schema === undefined || isZodType(schema)) return schema;
  const { jsonSchema } = schema["~standard"] as {
    jsonSchema?: Record<Side, (options: { target: string }) => z.core.JSONSchema.JSONSchema>;
  };
  return jsonSchema && z.fromJSONSchema(jsonSchema[side]({ target: "draft-2020-12" }));
}

/** The properties of an object type, on one side of any transform. */
export function shapeOf(type: ZodType, side: Side): Readonly<Record<string, ZodType>> | undefined {
  const def = defOf(unwrap(type));
  if (def.type === "pipe") return shapeOf(side === "input" ? def.in : def.out, side);
  return def.type === "object" ? def.shape : undefined;
}

function fieldsFor(layout: Layout, agent: Participant, side: Side): string[] {
  const name = nameOf(agent);
  const type = declaredType(agent, side);
  const shape = type && shapeOf(type, side);
  return [...layout.slots.values()]
    .filter(({ info }) => allows(side === "input" ? info.readers : info.writers, name))
    .map((slot) => slot.name)
    .filter((field) => shape === undefined || Object.hasOwn(shape, field));
}

export function fieldsRead(layout: Layout, agent: Participant): string[] {
  return fieldsFor(layout, agent, "input");
}

export function fieldsWritten(layout: Layout, agent: Participant): string[] {
  return fieldsFor(layout, agent, "output");
}

export function pick(layout: Layout, state: Data, agent: Participant): Data {
  const view = new Guard(layout, nameOf(agent), {}).view(state);
  const present = fieldsRead(layout, agent).filter((name) => state[name] !== undefined);
  return Object.fromEntries(present.map((name) => [name, view[name]]));
}

export function mergeOutput(
  layout: Layout,
  state: Data,
  agent: Participant,
  output: unknown,
): Data {
  const name = nameOf(agent);
  const content = isMessage(output) ? output.content : output;
  const type = declaredType(agent, "output");
  // An output that is not an object of fields goes into the field that has the agent's name.
  const isWhole = layout.slots.has(name) && type !== undefined && !shapeOf(type, "output");
  const update = isWhole ? { [name]: content } : layout.record(content, `The output of "${name}"`);
  new Guard(layout, name, {}).check(state, update);
  return layout.update(state, update, "reduce");
}
