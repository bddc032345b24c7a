import { type Agent, defineAgent, reply } from "@shalejs/core";
import { printable } from "@shalejs/core/toolkit";
import type { Readability } from "./readability.ts";

interface Findings {
  keywords: string[];
  readability: Readability;
  summary: string[];
}

/** Combines what the other agents found. */
export const report: Agent<Findings, string> = defineAgent("report", (input) => {
  const { keywords, readability, summary } = input.content;
  const { ease, words, sentences } = readability;
  const lines = [
    `Keywords: ${keywords.join(", ") || "none"}`,
    `Reading ease: ${ease} (words: ${words}, sentences: ${sentences})`,
    "Summary:",
    ...summary.map((sentence) => `  - ${sentence}`),
  ];
  return reply(
    lines.map((line) => `  ${printable(line.replace(/(?<=^.{400}).+/su, "…"))}`).join("\n"),
  );
});
