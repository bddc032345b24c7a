import { type Agent, defineAgent, reply } from "@shalejs/core";
import { countsOf, sentencesOf, topicWordsOf } from "./text.ts";

/** The three sentences that are richest in the text's frequent words, in their own order. */
export const summary: Agent<string, string[]> = defineAgent("summary", (input) => {
  const counts = countsOf(topicWordsOf(input.content));
  const scored = [...new Set(sentencesOf(input.content))].map((sentence, position) => {
    const words = [...new Set(topicWordsOf(sentence))];
    const weight = words.reduce((sum, word) => sum + (counts.get(word) ?? 0), 0);
    // The root keeps both the longest and the shortest sentences from always winning.
    return { sentence, position, score: weight / Math.sqrt(words.length + 1) };
  });
  const best = scored.sort((a, b) => b.score - a.score).slice(0, 3);
  return reply(best.sort((a, b) => a.position - b.position).map(({ sentence }) => sentence));
});
