import { AgentError, type StandardSchema } from "@shalejs/core";
import { validate } from "@shalejs/core/toolkit";
import { type ShownSchema, unbox } from "../schema.ts";

/** Reads a model's answer as a value that fits the schema, or fails as `invalid_output`. */
export async function readOutput<T>(
  agent: string,
  text: string,
  schema: StandardSchema<T>,
  shown: ShownSchema,
): Promise<T> {
  const subject = `The answer of agent "${agent}"`;
  for (const candidate of candidates(text)) {
    let value: unknown;
    try {
      value = JSON.parse(candidate);
    } catch {
      continue;
    }
    return validate(schema, unbox(value, shown), { code: "invalid_output", subject });
  }
  throw new AgentError("invalid_output", `${subject} is not JSON.`);
}

/** Where the JSON may be: models put it in a code fence, or between sentences. */
function* candidates(text: string): Generator<string> {
  yield text;
  const answer = text.slice(text.lastIndexOf("</think>") + 1);
  const [, fenced] = answer.split("```");
  if (fenced !== undefined) yield fenced.replace(/^json/i, "");
  yield answer.slice(answer.indexOf("{"), answer.lastIndexOf("}") + 1);
}
