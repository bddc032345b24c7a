import { z } from "zod";
import type { Answer, SeenMessage } from "../script.ts";
import { type Event, type Format, parsed, TEXT } from "./format.ts";

const ID = z.string().regex(/^[\w-]+$/);

const BLOCK = z.discriminatedUnion("type", [
  z.object({ type: z.literal("text"), text: z.string().min(1) }),
  z.object({ type: z.literal("tool_use"), id: ID, name: z.string(), input: z.looseObject({}) }),
  z.object({ type: z.literal("tool_result"), tool_use_id: ID, content: TEXT }),
]);

const REQUEST = z.object({
  system: TEXT,
  messages: z.array(
    z.object({
      role: z.enum(["user", "assistant"]),
      content: z.preprocess(
        (text) => (typeof text === "string" ? [{ type: "text", text }] : text),
        z.array(BLOCK),
      ),
    }),
  ),
  tools: z.array(z.object({ name: z.string(), input_schema: z.unknown() })).default([]),
  output_config: z.object({ format: z.object({ schema: z.unknown() }).optional() }).optional(),
  max_tokens: z.number(),
});

const ERROR_TYPES: Readonly<Record<number, string>> = {
  400: "invalid_request_error",
  401: "authentication_error",
  403: "permission_error",
  404: "not_found_error",
  413: "request_too_large",
  429: "rate_limit_error",
  529: "overloaded_error",
};

const STOP_REASONS = { stop: "end_turn", length: "max_tokens", "tool-calls": "tool_use" };

/** Anthropic's Messages API. */
export const messages: Format = {
  read(body) {
    const request = REQUEST.parse(body);
    const seen: SeenMessage[] = request.system ? [{ role: "system", text: request.system }] : [];
    for (const { role, content } of request.messages) {
      for (const block of content) {
        if (block.type === "text") seen.push({ role, text: block.text });
        else if (block.type === "tool_result") {
          seen.push({ role: "tool", text: block.content, toolCallId: block.tool_use_id });
        } else {
          const said = seen.at(-1)?.role === "assistant" ? seen.pop() : undefined;
          const { id, name, input } = block;
          const toolCalls = [...(said?.toolCalls ?? []), { id, name, input }];
          seen.push({ role, text: said?.text ?? "", toolCalls });
        }
      }
    }
    return {
      messages: seen,
      tools: request.tools.map(({ name }) => name),
      outputSchema: request.output_config?.format?.schema,
      maxOutputTokens: request.max_tokens,
    };
  },

  whole(answer, model) {
    const text = answer.chunks.join("");
    const calls = answer.toolCalls.map(({ id, name, input }) => {
      return { type: "tool_use", id, name, input: parsed(input) };
    });
    return {
      ...head(answer, model, answer.usage?.outputTokens ?? 0),
      content: [...(text ? [{ type: "text", text }] : []), ...calls],
      stop_reason: STOP_REASONS[answer.finish],
    };
  },

  events(answer, model) {
    const start = (index: number, block: object) => {
      return { type: "content_block_start", index, content_block: block };
    };
    const delta = (index: number, delta: object) => ({ type: "content_block_delta", index, delta });
    const stop = (index: number) => ({ type: "content_block_stop", index });

    const text: Event[] = [
      { type: "message_start", message: { ...head(answer, model, 1), content: [] } },
      start(0, { type: "text", text: "" }),
      ...answer.chunks.map((chunk) => delta(0, { type: "text_delta", text: chunk })),
    ];
    const calls = answer.toolCalls.flatMap(({ id, name, input }, index) => [
      start(index + 1, { type: "tool_use", id, name, input: {} }),
      delta(index + 1, { type: "input_json_delta", partial_json: input }),
      stop(index + 1),
    ]);
    const end = {
      type: "message_delta",
      delta: { stop_reason: STOP_REASONS[answer.finish], stop_sequence: null },
      usage: { output_tokens: answer.usage?.outputTokens ?? 0 },
    };
    return { text, rest: [stop(0), ...calls, end, { type: "message_stop" }] };
  },

  error: (status, message) => ({
    type: "error",
    error: { type: ERROR_TYPES[status] ?? "api_error", message },
  }),
};

function head({ usage }: Answer, model: string, outputTokens: number): object {
  const counts = { input_tokens: usage?.inputTokens ?? 0, output_tokens: outputTokens };
  return { id: "msg_scripted", type: "message", role: "assistant", model, usage: counts };
}
