/** What a terminal obeys instead of showing: controls, and marks that reorder the text. */
const OBEYED = /(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/**
 * Makes text harmless to a terminal: control characters are spelled out, except line feeds and
 * tabs. JSON stays valid and equal.
 */
export function printable(text: string): string {
  return text
    .replaceAll("\r\n", "\n")
    .replace(OBEYED, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
