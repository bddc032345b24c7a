import type { OperationType } from "../operation.ts";
import { isModelRequest, isModelResponse, type Part } from "./model-exchange.ts";

/**
 * The text in any content: a string itself, or else each key and value on a line of its own. It is
 * not JSON, whose escapes would hide a quote or a line break from a pattern.
 */
export function textOf(content: unknown): string {
  if (typeof content === "string") return content;
  const lines: string[] = [];
  const seen = new Set<object>();
  const visit = (value: unknown): void => {
    if (value == null || typeof value === "function") return;
    if (typeof value !== "object") return void lines.push(String(value));
    if (seen.has(value)) return;
    seen.add(value);
    if (value instanceof Uint8Array) lines.push(new TextDecoder().decode(value));
    else if (isCollection(value)) for (const item of value) visit(item);
    else if ("toJSON" in value && typeof value.toJSON === "function") visit(value.toJSON());
    else for (const entry of Object.entries(value)) visit(entry);
  };
  visit(content);
  return lines.join("\n");
}

/** For a model request, only what is new since the model last spoke: a turn, or tools' results. */
export function inputText(content: unknown, type: OperationType): string {
  if (type !== "model" || !isModelRequest(content)) return textOf(content);
  const { prompt } = content;
  const fresh = prompt
    .slice(prompt.findLastIndex(({ role }) => role === "assistant") + 1)
    .filter(({ role }) => role !== "system")
    .flatMap(({ content: parts }) =>
      typeof parts === "string" ? [parts] : parts.map((part) => part.text ?? part.output?.value),
    );
  return textOf(fresh);
}

/** A reply's text, and whether it is an answer. A model's request for tools is not. */
export function outputText(content: unknown, type: OperationType): [text: string, answer: boolean] {
  if (type !== "model" || !isModelResponse(content)) return [textOf(content), true];
  const said = content.parts.map((part) => (part.type === "text" ? part.text : "")).join("");
  const calls = content.parts.filter((part) => part.type === "tool-call");
  return [textOf([said, ...calls.map(argumentsOf)]), calls.length === 0];
}

function argumentsOf({ input }: Part): unknown {
  try {
    return JSON.parse(input as string);
  } catch {
    return input;
  }
}

/** Other things that iterate, such as a generator, would be used up by a look. */
function isCollection(value: object): value is Iterable<unknown> {
  return Array.isArray(value) || value instanceof Map || value instanceof Set;
}
