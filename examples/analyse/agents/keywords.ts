import { type Agent, defineAgent, reply } from "@shalejs/core";
import { countsOf, topicWordsOf } from "./text.ts";

/** The eight most frequent words that carry meaning. */
export const keywords: Agent<string, string[]> = defineAgent("keywords", (input) => {
  const ranked = [...countsOf(topicWordsOf(input.content))].sort(([, a], [, b]) => b - a);
  return reply(ranked.slice(0, 8).map(([word]) => word));
});
