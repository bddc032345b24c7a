// Stands in for a model when no URL is given. It understands nothing: it searches for the words of
// the question, reads the best matches, and quotes the sentence of each that shares the most words.
import type { ScriptedAnswer, SeenRequest } from "@shalejs/llm/testing";
import { sentencesOf, topicWordsOf } from "../analyse/agents/text.ts";
import type { Section } from "./library.ts";

/** The first is always overloaded, so that the second has to take over. */
export const SCRIPTED_MODELS = ["scripted-overloaded", "scripted-backup"];

export function script(request: SeenRequest): ScriptedAnswer {
  if (request.model === SCRIPTED_MODELS[0]) return { status: 503 };
  return request.tools.length > 0 ? research(request) : write(request);
}

function research({ messages }: SeenRequest): ScriptedAnswer {
  const query = messages.flatMap(({ role, text }) => (role === "user" ? text : [])).join(" ");
  if (messages.at(-1)?.role === "user")
    return { toolCalls: [{ name: "search", input: { query } }] };

  const asked = messages.findLastIndex(({ role }) => role === "assistant");
  const results = messages.slice(asked + 1).map(({ text }) => JSON.parse(text));
  if (messages[asked]?.toolCalls?.[0]?.name === "read") {
    return { text: results.map((section: Section) => quote(section, query)).join("\n") };
  }
  const seen = messages.flatMap(({ toolCalls = [] }) =>
    toolCalls.map(({ input }) => Object(input).id),
  );
  const unread = (results[0] as Section[]).filter(({ id }) => !seen.includes(id)).slice(0, 2);
  if (unread.length === 0) return { text: "The library has nothing more on that." };
  return { toolCalls: unread.map(({ id }) => ({ name: "read", input: { id } })) };
}

function quote({ id, text }: Section, query: string): string {
  const wanted = new Set(topicWordsOf(query));
  const score = (sentence: string) =>
    new Set(topicWordsOf(sentence).filter((word) => wanted.has(word))).size;
  const prose = text.replace(/^```[\s\S]*?^```/gm, "").replace(/^(?:- |(?=\|))/gm, "\n");
  const [best = ""] = sentencesOf(prose).sort((a, b) => score(b) - score(a));
  return `${best} [${id}]`;
}

function write({ messages }: SeenRequest): ScriptedAnswer {
  const { main, defaults, limits } = JSON.parse(messages.at(-1)?.text ?? "");
  const lines = new Set([main, defaults, limits].join("\n").split("\n"));
  const findings = [...lines].flatMap((line) => {
    const [, point, source] = /^(.*) \[(.*)\]$/.exec(line) ?? [];
    return point ? { point, source } : [];
  });
  return { json: { answer: findings[0]?.point ?? main, findings } };
}
