import { AgentError } from "./errors/agent-error.ts";
import type { OptionRule } from "./options.ts";
import { formatPath } from "./value/path.ts";

/** A schema from any library that follows Standard Schema, such as zod, Valibot or ArkType. */
export interface StandardSchema<T = unknown> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => SchemaResult<T> | Promise<SchemaResult<T>>;
    readonly types?: { readonly input: unknown; readonly output: T } | undefined;
  };
}

type SchemaResult<T> =
  { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export interface ValidateOptions {
  /** The code to fail with. */
  code: "invalid_input" | "invalid_output";
  /** What is checked, to open the error message: `The input of agent "search"`. */
  subject: string;
}

const MAX_ISSUES = 10;

/** Checks a value and returns the schema's output. A failure names each field that is wrong. */
export async function validate<T>(
  schema: StandardSchema<T>,
  value: unknown,
  { code, subject }: ValidateOptions,
): Promise<T> {
  const result = await schema["~standard"].validate(value);
  if (result.issues === undefined) return result.value;

  const issues = result.issues.slice(0, MAX_ISSUES).map(({ path = [], message }) => {
    const keys = path.map((step) => (typeof step === "object" ? step.key : step));
    return { path: formatPath("", keys).replace(/^\./, ""), message };
  });
  const lines = issues.map(({ path, message }) => (path ? `${path}: ${message}` : message));
  if (result.issues.length > MAX_ISSUES)
    lines.push(`and ${result.issues.length - MAX_ISSUES} more`);
  throw new AgentError(code, `${subject} failed its schema. ${lines.join("; ")}`, {
    details: { issues },
  });
}

export const SCHEMA: OptionRule = {
  expected: "a Standard Schema",
  test: (value) => "~standard" in Object(value),
};
