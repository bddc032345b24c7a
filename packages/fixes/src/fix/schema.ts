import { AgentError, type StandardSchema } from "@shalejs/core";
import { printable } from "@shalejs/core/toolkit";
import { z } from "zod";
import { CODE_PATTERN } from "../failure/codes.ts";
import { CONFIG_SCHEMAS } from "./config-schemas.ts";
import type { Fix, FixType } from "./fix.ts";
import { actsOn } from "./target.ts";

/** Bounds what one fix can cost to check and to hold. */
const MAX_FIX_LENGTH = 256 * 1024;
const MAX_ISSUES = 5;

export const FIX_ID: RegExp = /^[A-Za-z0-9][\w.-]{0,99}$/;

const listOf = (item: z.ZodString) => z.array(item).min(1).max(100).optional();
const names = listOf(
  z
    .string()
    .min(1)
    .max(200)
    .regex(/^[^*]*\*?$/, "A * may stand only at the end"),
);

const ofType = <Type extends FixType>(type: Type) =>
  z.strictObject({
    id: z.string().regex(FIX_ID, 'Give 1 to 100 letters, digits, ".", "_" and "-"'),
    type: z.literal(type),
    target: z
      .strictObject({
        errorCodes: listOf(
          z.string().max(200).regex(CODE_PATTERN, "Give MODULE.CATEGORY.DETAIL, or * for a part"),
        ),
        agents: names,
        tools: names,
        models: names,
      })
      .optional(),
    trafficPercentage: z.int().min(0).max(100).optional(),
    description: z.string().max(2000).optional(),
    config: CONFIG_SCHEMAS[type],
  });

const schema: z.ZodType<Fix> = z
  .discriminatedUnion("type", [
    ofType("prompt"),
    ofType("parameter"),
    ofType("tool"),
    ofType("retry"),
    ofType("fallback"),
    ofType("guard"),
    ofType("routing"),
  ])
  .superRefine((fix, context) => {
    const message = misfit(fix);
    if (message) context.addIssue({ code: "custom", path: ["target"], message });
  });

/** Checks a fix. It can write itself as JSON Schema, so it also suits a model agent's `output`. */
export const fixSchema: StandardSchema<Fix> = schema;

/** Gives a checked copy of a fix, or throws `invalid_input` with what is wrong. */
export function parseFix(value: unknown): Fix {
  const id = idOf(value);
  const subject = id === undefined ? "A fix" : `Fix "${id}"`;
  if (!isSmallData(value)) {
    const problem = `${subject} is not JSON data of at most ${MAX_FIX_LENGTH} characters.`;
    throw new AgentError("invalid_input", problem);
  }
  return parse(schema, value, subject);
}

/** The id of what may be a malformed fix, if that much of it can be read. */
export function idOf(value: unknown): string | undefined {
  const { id } = Object(value);
  return typeof id === "string" && FIX_ID.test(id) ? id : undefined;
}

/** As core's `validate`, but at once: a set of fixes must change in one step. */
export function parse<T>(shape: z.ZodType<T>, value: unknown, subject: string): T {
  let issues: string[];
  try {
    const result = shape.safeParse(value);
    if (result.success) return result.data;
    issues = result.error.issues
      .slice(0, MAX_ISSUES)
      .map(({ path, message }) => (path.length ? `${path.join(".")}: ${message}` : message));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    issues = ["It is nested too deeply"];
  }
  const listed = printable(issues.join("; ").slice(0, 1000));
  throw new AgentError("invalid_input", `${subject} is not valid. ${listed}.`);
}

function isSmallData(value: unknown): boolean {
  try {
    return (JSON.stringify(value)?.length ?? 0) <= MAX_FIX_LENGTH;
  } catch {
    return false;
  }
}

/** Why a fix could not act on what its target names, if so. */
function misfit(fix: Fix): string | undefined {
  const [tool, model] = [actsOn(fix, "tool"), actsOn(fix, "model")];
  switch (fix.type) {
    case "tool":
      return model ? "A tool fix cannot name models" : undefined;
    case "prompt":
      return tool ? "A prompt fix cannot name tools" : undefined;
    case "parameter":
      return model && (fix.config.maxTurns ?? fix.config.toolChoice) !== undefined
        ? "maxTurns and toolChoice are for agents, not models"
        : undefined;
    case "fallback":
      if (tool && fix.config.model) return "A model cannot stand in for a tool";
      return model && fix.config.agent ? "An agent cannot stand in for a model" : undefined;
    default:
      return undefined;
  }
}
