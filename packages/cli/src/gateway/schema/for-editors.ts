import { GATEWAY } from "./gateway.ts";
import type { Schema } from "./values.ts";

const VARIABLE = { type: "string", pattern: "\\$\\{" };

/** The schema that the gateway checks with, for a file whose variables are not yet filled in. */
export function schemaForEditors(): Schema {
  const head = { $schema: "http://json-schema.org/draft-07/schema#" };
  return { ...head, ...allowVariables(GATEWAY), title: "Shale gateway" };
}

function allowVariables(schema: Schema): Schema {
  const { type = [], properties, additionalProperties, items, definitions } = schema;
  const types = [type].flat();
  const open = {
    ...schema,
    ...(properties && { properties: eachOf(properties) }),
    ...(definitions && { definitions: eachOf(definitions) }),
    ...(additionalProperties && { additionalProperties: allowVariables(additionalProperties) }),
    ...(items && { items: allowVariables(items) }),
  };
  if (types.includes("string")) {
    if (schema.pattern) return { ...open, pattern: `${schema.pattern}|${VARIABLE.pattern}` };
    const { enum: choices, ...rest } = open as Schema;
    return choices ? { ...rest, anyOf: [{ enum: choices }, VARIABLE] } : open;
  }
  if (!types.some((each) => ["number", "integer", "boolean"].includes(each))) return open;
  return { ...open, type: [...types, "string"], pattern: VARIABLE.pattern };
}

function eachOf(schemas: Readonly<Record<string, Schema>>): Record<string, Schema> {
  return Object.fromEntries(
    Object.entries(schemas).map(([name, schema]) => [name, allowVariables(schema)]),
  );
}
