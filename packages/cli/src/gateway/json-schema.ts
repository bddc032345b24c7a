import type { StandardSchema } from "@shalejs/core";
import { Ajv2020 } from "ajv/dist/2020.js";

/**
 * Makes a function that says what is wrong with content, if anything is. An unknown keyword or
 * format is refused, since a check that ignored it would check nothing.
 */
export function compile(schema: object): (content: unknown) => string | undefined {
  const ajv = new Ajv2020({ strictTypes: false, strictTuples: false, ownProperties: true });
  const passes = ajv.compile({ ...schema, $async: false });
  return (content) =>
    passes(content) ? undefined : `${ajv.errorsText(passes.errors, { dataVar: "content" })}.`;
}

/** A JSON Schema as a Standard Schema, which a model can be shown too. */
export function standardSchema(schema: object): StandardSchema {
  const problemsOf = compile(schema);
  const standard = {
    version: 1 as const,
    vendor: "ajv",
    validate(value: unknown) {
      const message = problemsOf(value);
      return message === undefined ? { value } : { issues: [{ message }] };
    },
    // A copy, since the AI SDK writes to it, and a reload compares the config with the last one.
    jsonSchema: { input: () => structuredClone(schema) },
  };
  return { "~standard": standard };
}
