import type { AgentInputItem, AgentOutputItem } from "@openai/agents";
import { AgentError, type Message, reply } from "@shalejs/core";
import { encodeValue } from "@shalejs/core/toolkit";

type Entry = Pick<Message, "role" | "content">;

/** The SDK's input for a message: its history, and then itself as the user's turn. */
export function inputItems(
  agent: string,
  instructions: readonly string[],
  input: Message,
): AgentInputItem[] {
  const history = input.metadata.history ?? [];
  if (!Array.isArray(history) || !history.every((entry) => typeof entry?.role === "string")) {
    const problem = `Agent "${agent}" was given a metadata.history that is not a list of messages.`;
    throw new AgentError("invalid_input", problem);
  }
  return [
    ...instructions.map((content) => ({ role: "system" as const, content })),
    ...history.flatMap((entry, index) => itemsOf(entry, index, history)),
    { role: "user", content: textOf(input.content) },
  ];
}

function itemsOf({ role, content }: Entry, index: number, history: Entry[]): AgentInputItem[] {
  // A result goes in with its call, so one that has no call is left out.
  if (role === "tool") return [];
  if (role === "user" || role === "system") return [{ role, content: textOf(content) }];
  const { text, toolCalls } = Object(content);
  if (!Array.isArray(toolCalls)) return said(content);

  const results = history.slice(index + 1, index + 1 + toolCalls.length);
  const pairs = toolCalls.flatMap((call, position): AgentInputItem[] => {
    const { id, name, input } = Object(call);
    const result = results.find((each) => each.role === "tool" && Object(each.content).id === id);
    if (result === undefined) return [];
    const { output, error } = Object(result.content);
    // New ids, since some servers number each answer's calls from 0.
    const about = {
      callId: `past_${index}_${position}`,
      name: `${name}`,
      status: "completed",
    } as const;
    return [
      { type: "function_call", ...about, arguments: textOf(input ?? {}) },
      { type: "function_call_result", ...about, output: textOf(error ?? output) },
    ];
  });
  return [...said(text), ...pairs];
}

function said(content: unknown): AgentInputItem[] {
  const text = textOf(content);
  if (text.trim() === "") return [];
  return [{ role: "assistant", status: "completed", content: [{ type: "output_text", text }] }];
}

/** A run's tool calls and results, in the shape that model agents give as `metadata.turn`. */
export function turnOf(items: readonly AgentOutputItem[]): Message[] {
  const results = items.filter((item) => item.type === "function_call_result");
  return items.flatMap((item) => {
    if (item.type !== "function_call") return [];
    const { callId: id, name } = item;
    const found = results.findIndex(({ callId }) => callId === id);
    const [result] = found < 0 ? [] : results.splice(found, 1);
    if (result === undefined) return [];
    const output = Object(result.output).text ?? result.output;
    return [
      reply({ text: "", toolCalls: [{ id, name, input: parsed(item.arguments) }] }),
      reply({ id, name, output }, { role: "tool" }),
    ];
  });
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return {};
  }
}

function textOf(content: unknown): string {
  return typeof content === "string"
    ? content
    : content == null
      ? ""
      : JSON.stringify(encodeValue(content).json);
}
