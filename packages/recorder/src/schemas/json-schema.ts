import { createRequire } from "node:module";
import { AgentError, toAgentError } from "@shalejs/core";
import type { Ajv } from "ajv";
import type { JsonSchema, PayloadSchema } from "./types.ts";

/** Says what is wrong with a JSON value, by its fields' names and never their values. */
export type Check = (value: unknown) => string | undefined;

export interface Compiled {
  readonly json: JsonSchema;
  readonly check: Check;
}

const validators: { old?: Ajv; current?: Ajv } = {};

/** Makes a schema into JSON Schema of its own, and fails with `subject` named if it is not one. */
export function compile(schema: PayloadSchema, subject: string): Compiled {
  try {
    const json: JsonSchema = JSON.parse(JSON.stringify(jsonSchemaOf(schema)));
    const { $schema, ...body } = json;
    const ajv = validatorFor(String($schema));
    const fits = ajv.compile(body);
    // The validator is shared, and would keep each schema for ever.
    ajv.removeSchema(body);
    const describe = () => ajv.errorsText(fits.errors, { dataVar: "it" });
    return { json, check: (value) => (fits(value) ? undefined : describe()) };
  } catch (cause) {
    const problem = `${subject} is not a usable schema: ${toAgentError(cause).message}`;
    throw new AgentError("invalid_input", problem, { cause });
  }
}

function jsonSchemaOf(schema: PayloadSchema): unknown {
  if (Object(schema) !== schema || Array.isArray(schema)) throw new Error("it is not an object.");
  if (!("~standard" in schema)) {
    const fields = Object.values(schema).some((value) => "~standard" in Object(value));
    if (fields) throw new Error("it is an object of schemas. Put z.object() around it.");
    return schema;
  }
  const { jsonSchema } = Object(schema["~standard"]);
  if (jsonSchema === undefined) {
    throw new Error("it cannot write itself as JSON Schema. Use zod 4.2 or later, or JSON Schema.");
  }
  // What JSON lacks, such as a Date, is allowed to be anything.
  return jsonSchema.input({ target: "draft-2020-12", libraryOptions: { unrepresentable: "any" } });
}

/** Loaded on use, as a recorder without schemas would pay for it at each start. */
function validatorFor(dialect: string): Ajv {
  const age = /draft-0\d/.test(dialect) ? "old" : "current";
  if (validators[age]) return validators[age];
  const load = createRequire(import.meta.url);
  const Validator: typeof Ajv = load(age === "old" ? "ajv" : "ajv/dist/2020.js").default;
  validators[age] = new Validator({ strict: false, validateFormats: false, addUsedSchema: false });
  return validators[age];
}
