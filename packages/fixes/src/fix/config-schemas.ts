import { z } from "zod";
import type { Fix, FixType } from "./fix.ts";
import { Pattern } from "./pattern.ts";

type ConfigSchemas = {
  readonly [Type in FixType]: z.ZodType<Extract<Fix, { type: Type }>["config"]>;
};

const name = z.string().min(1).max(200);
const text = z.string().min(1).max(100_000);
const scalar = z.union([z.string(), z.number(), z.boolean()]);
const count = z.int().min(1);
const delay = z.number().min(0);
const limit = z.number().positive();
const fraction = z.number().min(0).max(1);

const pattern = z
  .string()
  .min(1)
  .max(1000, { abort: true })
  .superRefine((source, context) => {
    try {
      new Pattern(source);
    } catch (error) {
      context.addIssue(`Not a usable RE2 pattern: ${(error as Error).message}`);
    }
  });

const list = <Item extends z.ZodType>(item: Item) => z.array(item).min(1).max(100);
const given = (config: object) => Object.values(config).filter((value) => value !== undefined);

/** An object of optional fields, which would do nothing if it had none. */
function someOf<Shape extends z.ZodRawShape>(shape: Shape) {
  const advice = `Give at least one of: ${Object.keys(shape).join(", ")}`;
  return z
    .strictObject(shape)
    .partial()
    .refine((config) => given(config).length > 0, {
      error: advice,
      when: ({ issues }) => issues.length === 0,
    });
}

const checks = someOf({
  blockedPatterns: list(pattern),
  minLength: z.int().min(0),
  maxLength: z.int().min(0),
  format: z.literal("json"),
}).refine(
  ({ minLength = 0, maxLength = Infinity }) => minLength <= maxLength,
  "minLength is above maxLength",
);

/** What each type of fix takes as its `config`. */
export const CONFIG_SCHEMAS: ConfigSchemas = {
  prompt: z
    .strictObject({
      instructions: text,
      examples: list(z.strictObject({ input: text, output: text })),
      mode: z.enum(["append", "replace"]),
    })
    .partial()
    .refine((config) => config.instructions ?? config.examples, "Give instructions or examples"),
  parameter: someOf({
    maxOutputTokens: count,
    temperature: z.number().min(0),
    topP: fraction,
    topK: z.number().min(0),
    presencePenalty: z.number(),
    frequencyPenalty: z.number(),
    stopSequences: list(name),
    seed: z.int(),
    maxTurns: count,
    toolChoice: z.enum(["auto", "required", "none"]),
  }),
  tool: someOf({
    timeoutMs: limit,
    defaults: z.record(name, z.json()),
    required: list(name),
    allowedValues: z.record(name, list(scalar)),
    maxLength: z.record(name, z.int().min(0)),
    outputFields: list(name),
    maxOutputLength: count,
  }),
  retry: z
    .strictObject({
      maxAttempts: count,
      initialDelayMs: delay,
      maxDelayMs: delay,
      multiplier: z.number().min(1),
      jitter: fraction,
      attemptTimeoutMs: limit,
    })
    .partial(),
  fallback: z
    .strictObject({ response: z.json(), agent: name, model: name })
    .partial()
    .refine((config) => given(config).length === 1, "Give exactly one of: response, agent, model"),
  guard: someOf({ input: checks, output: checks }),
  routing: z.strictObject({
    rules: list(
      z.strictObject({
        to: name,
        pattern: pattern.optional(),
        metadata: z.record(name, scalar).optional(),
      }),
    ),
  }),
};
