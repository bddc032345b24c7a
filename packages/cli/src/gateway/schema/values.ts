import type { ErrorCode } from "@shalejs/core";
import { rules } from "@shalejs/core/toolkit";

/**
 * The part of JSON Schema that is used here. A choice is a list of types and never an `anyOf`, so
 * that a wrong value breaks one rule, whose title says what was wanted.
 */
export interface Schema {
  /** Completes "It must be …" in an error. Editors show it too. */
  readonly title?: string;
  readonly description?: string;
  readonly type?: string | readonly string[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | false;
  readonly items?: Schema;
  readonly definitions?: Readonly<Record<string, Schema>>;
  readonly [keyword: string]: unknown;
}

/** A schema for each option. An option that code gains or loses is then a type error here. */
export type Fields<Options> = { readonly [Name in keyof Options]-?: Schema };

export const TEXT: Schema = { title: rules.text.expected, type: "string", minLength: 1 };
export const SWITCH: Schema = { title: rules.boolean.expected, type: "boolean" };
export const COUNT: Schema = { title: rules.count.expected, type: "integer", minimum: 1 };
export const COUNT_OR_ZERO: Schema = { ...COUNT, title: rules.countOrZero.expected, minimum: 0 };
export const POSITIVE: Schema = { title: "a number above 0", type: "number", exclusiveMinimum: 0 };
export const ZERO_OR_MORE: Schema = { title: "a number, 0 or more", type: "number", minimum: 0 };
export const FRACTION: Schema = { ...ZERO_OR_MORE, title: rules.fraction.expected, maximum: 1 };
export const INT32: Schema = wholeNumber(1, 2 ** 31 - 1);
export const TEXTS: Schema = listOf(TEXT, "strings");
export const HEADERS: Schema = {
  title: "a mapping of headers",
  type: "object",
  additionalProperties: TEXT,
};
export const JSON_SCHEMA: Schema = { title: "a JSON Schema", type: "object" };

const CODES: Record<ErrorCode, null> = {
  failed: null,
  unavailable: null,
  timeout: null,
  rate_limited: null,
  overloaded: null,
  circuit_open: null,
  invalid_output: null,
  cancelled: null,
  invalid_input: null,
  too_large: null,
  unauthenticated: null,
  forbidden: null,
  not_found: null,
  conflict: null,
  budget_exceeded: null,
};
export const ERROR_CODES: Schema = listOf(oneOf(...Object.keys(CODES)), "error codes");

export function wholeNumber(minimum: number, maximum: number): Schema {
  return {
    title: `a whole number from ${minimum} to ${maximum}`,
    type: "integer",
    minimum,
    maximum,
  };
}

export function matching(pattern: RegExp, title: string): Schema {
  return { title, type: "string", pattern: pattern.source };
}

export function oneOf(...values: string[]): Schema {
  return { title: `one of: ${values.join(", ")}`, type: "string", enum: values };
}

export function listOf(items: Schema, what: string): Schema {
  return { title: `a list of ${what}`, type: "array", items };
}

export function oneOrMore(item: Schema): Schema {
  return { ...or(item, "array", "a list of those"), items: item, minItems: 1 };
}

export function mapping<Options>(
  properties: Fields<Options>,
  ...required: (keyof Options)[]
): Schema {
  const schema = { title: "a mapping of fields", type: "object", properties };
  return { ...schema, additionalProperties: false, ...(required.length > 0 && { required }) };
}

/** Allows values of one more type. */
export function or(schema: Schema, type: string, title: string): Schema {
  return {
    ...schema,
    title: `${schema.title}, or ${title}`,
    type: [schema.type ?? [], type].flat(),
  };
}

export function orFalse(schema: Schema): Schema {
  return { ...or(schema, "boolean", "false"), not: { const: true } };
}

export function about(description: string, schema: Schema): Schema {
  return { description, ...schema };
}
