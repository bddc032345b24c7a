import type { StandardSchema } from "@shalejs/core";

export type JsonSchema = Readonly<Record<string, unknown>>;

/** JSON Schema, or a schema that can write itself as one, such as zod's. */
export type PayloadSchema = StandardSchema | JsonSchema;

/** One type of span. */
export interface SpanType<Schema = PayloadSchema> {
  /** What a span starts with. Default: any object. */
  readonly params?: Schema;
  /** What it ends with. Default: any object. */
  readonly result?: Schema;
  readonly title?: string;
  readonly description?: string;
  /** How a viewer sums up a span, such as `Asked {{model}}`. */
  readonly template?: string;
}

export type SpanTypes = Readonly<Record<string, SpanType>>;

export type RegisteredType = SpanType<JsonSchema>;

/** A registry as the API spells it. */
export interface AgentSchemaVersion {
  external_identifier: string;
  span_type_schemas: {
    name: string;
    params_schema: JsonSchema;
    result_schema?: JsonSchema;
    title?: string;
    description?: string;
    template?: string;
  }[];
}

/** What a typed schema takes as one part of a span. Otherwise it is any object. */
export type PayloadOf<Types, Name, Part extends string> = Name extends keyof Types
  ? Types[Name] extends Record<
      Part,
      { "~standard": { types?: { input: infer Input } | undefined } }
    >
    ? Input
    : object
  : object;
