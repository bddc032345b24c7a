import type { LanguageModelV3Message } from "@ai-sdk/provider";
import { AgentError, type Message } from "@shalejs/core";
import { plainJson, plainText } from "../plain-json.ts";
import type { ToolCall, ToolOutcome } from "../tools/toolbox.ts";
import { callPart, resultsMessage, textMessage } from "./transcript.ts";

type Entry = Pick<Message, "role" | "content">;

const ROLES: ReadonlySet<unknown> = new Set(["user", "agent", "assistant", "system", "tool"]);
const NO_RESULT = "The call was cancelled, and has no result.";
/** What every provider takes as a tool call's id. */
const PORTABLE_ID = /^[\w-]{1,40}$/;

/**
 * The prompt for a message: the instructions, its history, and itself as the user's turn. It is
 * one that providers accept, wherever the history was cut.
 */
export function promptFor(
  agent: string,
  instructions: string | undefined,
  input: Message,
): LanguageModelV3Message[] {
  const history = historyOf(agent, input);
  const rules = history.filter(({ role }) => role === "system").map(({ content }) => content);
  // As one message at the start, since some providers take no other.
  const system = [instructions ?? "", ...rules.map(plainText)].filter(Boolean).join("\n\n");
  const prompt: LanguageModelV3Message[] = system ? [{ role: "system", content: system }] : [];

  const ids = new Set<string>();
  for (const [index, { role, content }] of history.entries()) {
    // A result goes in with its call, so one that has no call is left out.
    if (role === "system" || role === "tool") continue;
    if (role !== "user" && isToolCalls(content)) {
      prompt.push(...roundOfTools(content, resultsAfter(history, index), ids));
      continue;
    }
    const text = plainText(content ?? "");
    if (text.trim() !== "") prompt.push(textMessage(role === "user" ? role : "assistant", text));
  }
  prompt.push(textMessage("user", plainText(input.content)));
  return prompt;
}

function historyOf(agent: string, input: Message): readonly Entry[] {
  const history = input.metadata.history ?? [];
  if (Array.isArray(history) && history.every((entry) => ROLES.has(entry?.role))) return history;
  const problem = `Agent "${agent}" was given a metadata.history that is not a list of messages, each with a role and content.`;
  throw new AgentError("invalid_input", problem);
}

interface ToolCalls {
  readonly text?: unknown;
  readonly toolCalls: readonly ToolCall[];
}

function isToolCalls(content: unknown): content is ToolCalls {
  const { toolCalls } = Object(content);
  return (
    Array.isArray(toolCalls) &&
    toolCalls.length > 0 &&
    toolCalls.every((each) => typeof each?.id === "string" && typeof each.name === "string")
  );
}

function resultsAfter(history: readonly Entry[], index: number): Record<string, unknown>[] {
  let end = index + 1;
  while (history[end]?.role === "tool") end++;
  return history.slice(index + 1, end).map(({ content }) => Object(content));
}

function roundOfTools(
  { text, toolCalls }: ToolCalls,
  results: Record<string, unknown>[],
  ids: Set<string>,
): LanguageModelV3Message[] {
  const outcomes: ToolOutcome[] = [];
  const calls = toolCalls.map(({ id: written, name: called, input }) => {
    const found = results.findIndex((result) => result.id === written);
    const { output, error } =
      found < 0 ? { error: NO_RESULT } : (results.splice(found, 1)[0] ?? {});
    const id = freshId(written, ids);
    // A model can call a tool that does not exist, by a name that its provider then refuses.
    const name = called.replace(/[^\w-]/g, "_").slice(0, 64) || "_";
    const outcome = error == null ? { output: plainJson(output) } : { error: plainText(error) };
    outcomes.push({ id, name, ...outcome });
    return callPart({ id, name, input: plainJson(input ?? {}) });
  });
  const said = typeof text === "string" && text.trim() ? [{ type: "text" as const, text }] : [];
  return [{ role: "assistant", content: [...said, ...calls] }, resultsMessage(outcomes)];
}

/** Some servers number each answer's calls from 0, and others refuse an id that comes twice. */
function freshId(written: string, ids: Set<string>): string {
  let id = PORTABLE_ID.test(written) ? written : "call";
  for (let count = ids.size; ids.has(id); count++) id = `past_call_${count}`;
  ids.add(id);
  return id;
}
