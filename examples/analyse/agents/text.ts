import english from "stopwords-en" with { type: "json" };

const STOP_WORDS = new Set(english);

/** The words of a text, in lower case. */
export function wordsOf(text: string): string[] {
  const plain = text.normalize("NFKC").toLowerCase().replaceAll("’", "'");
  return plain.match(/\p{L}[\p{L}\p{M}\p{N}]*(?:'\p{L}+)?/gu) ?? [];
}

export function sentencesOf(text: string): string[] {
  const paragraphs = text.split(/\n[^\S\n]*\n/).map((lines) => lines.replace(/\s+/g, " ").trim());
  return paragraphs
    .flatMap((paragraph) => paragraph.split(/(?<=[.!?]["'’”)]?) (?!\p{Ll})/u))
    .filter((sentence) => /\p{L}/u.test(sentence));
}

export function countsOf(words: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}

/** The words that say what an English text is about. */
export function topicWordsOf(text: string): string[] {
  return wordsOf(text)
    .map((word) => word.replace(/'.*/, ""))
    .filter((word) => word.length > 2 && !STOP_WORDS.has(word));
}
