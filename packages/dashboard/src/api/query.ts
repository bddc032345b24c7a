import { AgentError } from "@shalejs/core";
import { z } from "zod";
import { MAX_WORDS } from "../runs/list.ts";
import { storable } from "../storage/text.ts";

const MAX_TIME = Date.UTC(10_000, 0);
const isTime = (ms: number) => ms >= 0 && ms < MAX_TIME;
const msOf = (text: string) =>
  /^\d{4}-\d\d-\d\d/.test(text) ? Date.parse(text) : /^[\d.]+$/.test(text) ? Number(text) : NaN;

type Field<Value> = z.ZodType<Value, string | undefined>;

export const NAME: Field<string | undefined> = z
  .string()
  .transform((text) => storable(text))
  .optional();

export const TIME: Field<number | undefined> = z
  .string()
  .transform(msOf)
  .refine(isTime, "must be milliseconds since 1970, or an ISO 8601 time")
  .optional();

export const WORDS: Field<string[] | undefined> = z
  .string()
  .transform((text) => text.split(/\s+/).filter(Boolean))
  .refine((words) => words.length <= MAX_WORDS, `must have at most ${MAX_WORDS} words`)
  .optional();

export const PAGING: { limit: Field<number>; cursor: Field<string | undefined> } = {
  limit: z
    .string()
    .transform(Number)
    .refine((n) => Number.isInteger(n) && n >= 1 && n <= 500, "must be from 1 to 500")
    .default(50),
  cursor: z.string().optional(),
};

/** Reads a query string. An empty value counts as none, and an unknown name is refused. */
export function queryReader<Shape extends z.ZodRawShape>(
  shape: Shape,
): (query: URLSearchParams) => z.output<z.ZodObject<Shape>> {
  const schema = z.object(shape);
  return (query) => {
    const unknown = [...query.keys()].find((name) => !Object.hasOwn(shape, name));
    if (unknown !== undefined) {
      const known = Object.keys(shape).join(", ");
      const problem = `There is no parameter ${JSON.stringify(storable(unknown))}. There are: ${known}.`;
      throw new AgentError("invalid_input", problem);
    }
    const given = Object.fromEntries([...query].filter(([, value]) => value !== ""));
    const { data, error } = schema.safeParse(given);
    if (data) return data;
    const problems = error?.issues.map(({ path, message }) => `${path.join()} ${message}.`);
    throw new AgentError("invalid_input", problems?.join(" ") ?? "The query is not valid.");
  };
}
