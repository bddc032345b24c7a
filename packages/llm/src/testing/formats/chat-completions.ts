import { z } from "zod";
import type { Answer } from "../script.ts";
import { type Format, openAiError, parsed, TEXT } from "./format.ts";

const REQUEST = z.object({
  messages: z.array(
    z.object({
      role: z.enum(["system", "developer", "user", "assistant", "tool"]),
      content: TEXT,
      tool_call_id: z.string().optional(),
      tool_calls: z
        .array(
          z.object({
            id: z.string(),
            function: z.object({ name: z.string(), arguments: z.string() }),
          }),
        )
        .optional(),
    }),
  ),
  tools: z.array(z.object({ function: z.object({ name: z.string() }) })).default([]),
  response_format: z
    .object({ json_schema: z.object({ schema: z.unknown() }).optional() })
    .optional(),
  max_tokens: z.number().optional(),
  max_completion_tokens: z.number().optional(),
});

/** OpenAI's Chat Completions API, which the OpenAI-compatible servers copy. */
export const chatCompletions: Format = {
  read(body) {
    const request = REQUEST.parse(body);
    return {
      messages: request.messages.map(({ role, content, tool_calls, tool_call_id }) => ({
        role: role === "developer" ? "system" : role,
        text: content,
        ...(tool_call_id && { toolCallId: tool_call_id }),
        ...(tool_calls && {
          toolCalls: tool_calls.map(({ id, function: called }) => {
            return { id, name: called.name, input: parsed(called.arguments) };
          }),
        }),
      })),
      tools: request.tools.map((tool) => tool.function.name),
      outputSchema: request.response_format?.json_schema?.schema,
      maxOutputTokens: request.max_completion_tokens ?? request.max_tokens,
    };
  },

  whole(answer, model) {
    const calls = answer.toolCalls.map(({ id, name, input }) => {
      return { id, type: "function", function: { name, arguments: input } };
    });
    const message = {
      role: "assistant",
      content: answer.chunks.join("") || null,
      ...(calls.length > 0 && { tool_calls: calls }),
    };
    const choices = [{ index: 0, message, finish_reason: finishOf(answer) }];
    return { ...head("chat.completion", model), choices, usage: usageOf(answer) };
  },

  events(answer, model) {
    const start = head("chat.completion.chunk", model);
    const event = (delta: object, finish: string | null = null) => {
      return { ...start, choices: [{ index: 0, delta, finish_reason: finish }] };
    };
    const calls = answer.toolCalls.flatMap(({ id, name, input }, index) => [
      event({ tool_calls: [{ index, id, type: "function", function: { name, arguments: "" } }] }),
      event({ tool_calls: [{ index, function: { arguments: input } }] }),
    ]);
    const counts = answer.usage ? [{ ...start, choices: [], usage: usageOf(answer) }] : [];
    return {
      text: [event({ role: "assistant" }), ...answer.chunks.map((content) => event({ content }))],
      rest: [...calls, event({}, finishOf(answer)), ...counts, "[DONE]"],
    };
  },

  error: openAiError,
};

function head(object: string, model: string): object {
  return { id: "chatcmpl-scripted", object, created: Math.floor(Date.now() / 1000), model };
}

function finishOf({ finish }: Answer): string {
  return finish.replace("-", "_");
}

function usageOf({ usage }: Answer): object | undefined {
  if (usage === undefined) return undefined;
  const { inputTokens: input, outputTokens: output } = usage;
  return { prompt_tokens: input, completion_tokens: output, total_tokens: input + output };
}
