import { z } from "zod";
import type { Answer, SeenRequest } from "../script.ts";

/** One provider's HTTP API. */
export interface Format {
  /** Throws for a body that the provider would refuse. */
  read(body: unknown): Pick<SeenRequest, "messages" | "tools" | "outputSchema" | "maxOutputTokens">;
  /** The answer as one JSON body. */
  whole(answer: Answer, model: string): object;
  /** The answer as a stream's events: those up to the end of the text, and the rest. */
  events(answer: Answer, model: string): { text: Event[]; rest: Event[] };
  /** The body of a refusal, which is also the event for a failure in a stream. */
  error(status: number, message: string): Event;
}

/** An event's data. Its `type`, if it has one, is also the event's name. */
export type Event = Readonly<Record<string, unknown>> | "[DONE]";

/** Content that is text or a list of parts, as text. */
export const TEXT: z.ZodType<string> = z
  .union([z.string(), z.array(z.object({ text: z.string().optional() }))])
  .nullish()
  .transform((content) =>
    Array.isArray(content) ? content.map((part) => part.text ?? "").join("") : (content ?? ""),
  );

/** Tool arguments as a value, or as they stand if they are not JSON. */
export function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

const OPENAI_CODES: Readonly<Record<number, string>> = {
  401: "invalid_api_key",
  429: "rate_limit_exceeded",
  529: "server_is_overloaded",
};

export function openAiError(status: number, message: string): Record<string, unknown> {
  const type = status < 500 ? "invalid_request_error" : "server_error";
  return { error: { message, type, param: null, code: OPENAI_CODES[status] ?? null } };
}
