import { type Agent, defineAgent, reply } from "@shalejs/core";
import { syllable } from "syllable";
import { countsOf, sentencesOf, wordsOf } from "./text.ts";

export interface Readability {
  readonly words: number;
  readonly sentences: number;
  /** Flesch reading ease, for English. Plain prose scores 60 to 70, and higher is easier. */
  readonly ease: number;
}

export const readability: Agent<string, Readability> = defineAgent("readability", (input) => {
  const words = wordsOf(input.content);
  const sentences = sentencesOf(input.content).length;
  let syllables = 0;
  for (const [word, count] of countsOf(words)) syllables += count * Math.max(1, syllable(word));

  const ease = 206.835 - 1.015 * (words.length / sentences) - 84.6 * (syllables / words.length);
  return reply({ words: words.length, sentences, ease: Math.round(ease) });
});
