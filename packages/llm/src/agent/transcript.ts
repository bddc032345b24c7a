import type { LanguageModelV3Message, LanguageModelV3ToolResultPart } from "@ai-sdk/provider";
import { type Message, reply } from "@shalejs/core";
import { type ModelResponse, textOf } from "../model/exchange.ts";
import type { ToolCall, ToolOutcome } from "../tools/toolbox.ts";

/** The tool calls in a response, with their arguments parsed. */
export function toolCallsOf({ parts }: ModelResponse): ToolCall[] {
  return parts
    .filter((part) => part.type === "tool-call")
    .map(({ toolCallId: id, toolName: name, input }) => {
      try {
        return { id, name, input: input.trim() === "" ? {} : JSON.parse(input) };
      } catch (error) {
        return { id, name, input: {}, unreadable: (error as Error).message };
      }
    });
}

/** What a reply's `metadata.turn` keeps of one round of tools: the calls, and then each result. */
export function turnMessages(
  response: ModelResponse,
  calls: readonly ToolCall[],
  outcomes: readonly ToolOutcome[],
): Message[] {
  const toolCalls = calls.map(({ id, name, input }) => ({ id, name, input }));
  return [
    reply({ text: textOf(response), toolCalls }),
    ...outcomes.map((outcome) => reply(outcome, { role: "tool" })),
  ];
}

/** A response as the next request repeats it. Providers need their own marks back, such as signatures. */
export function assistantMessage(
  { parts }: ModelResponse,
  calls: readonly ToolCall[],
): LanguageModelV3Message {
  let index = 0;
  const content = parts
    .filter((part) => part.type !== "text" || part.text !== "")
    .map((part) => {
      const marks = part.providerMetadata && { providerOptions: part.providerMetadata };
      if (part.type !== "tool-call") return { type: part.type, text: part.text, ...marks };
      return { ...callPart(calls[index++] as ToolCall), ...marks };
    });
  return { role: "assistant", content };
}

export function callPart({ id, name, input }: ToolCall): {
  type: "tool-call";
  toolCallId: string;
  toolName: string;
  input: object;
} {
  // Providers refuse arguments that are not an object, even those that their model wrote.
  const isObject = typeof input === "object" && input !== null && !Array.isArray(input);
  return { type: "tool-call", toolCallId: id, toolName: name, input: isObject ? input : { input } };
}

export function resultsMessage(outcomes: readonly ToolOutcome[]): LanguageModelV3Message {
  const content = outcomes.map((outcome): LanguageModelV3ToolResultPart => {
    const about = { type: "tool-result", toolCallId: outcome.id, toolName: outcome.name } as const;
    if ("error" in outcome)
      return { ...about, output: { type: "error-text", value: outcome.error } };
    const { output: value } = outcome;
    const isText = typeof value === "string";
    return { ...about, output: isText ? { type: "text", value } : { type: "json", value } };
  });
  return { role: "tool", content };
}

export function textMessage(role: "user" | "assistant", text: string): LanguageModelV3Message {
  return { role, content: [{ type: "text", text }] };
}
