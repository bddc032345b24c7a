import type { JSONSchema7 } from "@ai-sdk/provider";
import { asSchema, type FlexibleSchema } from "@ai-sdk/provider-utils";
import { type StandardSchema, toAgentError } from "@shalejs/core";

const AI_SDK_SCHEMA = Symbol.for("vercel.ai.schema");

/** A schema as a model is shown it. Providers take only objects, so any other value is boxed. */
export interface ShownSchema {
  readonly json: JSONSchema7;
  /** The one property of the box, if there is a box. */
  readonly box?: string;
}

export function isStandardSchema(value: unknown): value is StandardSchema {
  return "~standard" in Object(value);
}

/** Whether this is a Standard Schema, or one of the AI SDK's. */
export function isSchema(value: unknown): boolean {
  return isStandardSchema(value) || AI_SDK_SCHEMA in Object(value);
}

/**
 * Writes a schema as JSON Schema. One that cannot be written fails here and now, as a `TypeError`
 * that starts with `owner`. A plain object is taken to be JSON Schema already.
 */
export function showSchema(schema: unknown, box: string, owner: string): Promise<ShownSchema> {
  let json: JSONSchema7 | PromiseLike<JSONSchema7>;
  try {
    const plain = !isSchema(schema) && typeof schema !== "function";
    json = plain ? (schema as JSONSchema7) : asSchema(schema as FlexibleSchema).jsonSchema;
  } catch (cause) {
    const problem = `${owner} has a schema that cannot be shown to a model. ${toAgentError(cause).message}`;
    throw new TypeError(problem, { cause });
  }
  const shown = Promise.resolve(json).then((resolved) => boxed(resolved, box));
  // The first call reports it.
  shown.catch(() => {});
  return shown;
}

/** Takes a value out of its box. A model that left the box out is understood too. */
export function unbox(value: unknown, { box }: ShownSchema): unknown {
  const inBox = box !== undefined && Object.hasOwn(Object(value), box);
  return inBox ? (value as Record<string, unknown>)[box] : value;
}

/** The check that a schema makes, if it makes one. Plain JSON Schema only describes. */
export function checkOf(schema: unknown): StandardSchema | undefined {
  if (isStandardSchema(schema)) return schema;
  if (!isSchema(schema) && typeof schema !== "function") return undefined;
  const { validate } = asSchema(schema as FlexibleSchema);
  if (validate === undefined) return undefined;
  const check = async (value: unknown) => {
    const result = await validate(value);
    return result.success ? { value: result.value } : { issues: [result.error] };
  };
  return { "~standard": { version: 1, vendor: "ai", validate: check } };
}

function boxed(schema: JSONSchema7, box: string): ShownSchema {
  if (schema.type === "object") return { json: schema };
  if (schema.type === undefined && schema.properties) {
    return { json: { ...schema, type: "object" } };
  }
  const { $schema: _, definitions, $defs, ...inner } = schema;
  const json: JSONSchema7 = {
    type: "object",
    properties: { [box]: inner },
    required: [box],
    additionalProperties: false,
    definitions,
    $defs,
  };
  // A schema that refers to its own root must now refer to what is in the box.
  const text = JSON.stringify(json).replaceAll('"$ref":"#"', `"$ref":"#/properties/${box}"`);
  return { json: JSON.parse(text), box };
}
