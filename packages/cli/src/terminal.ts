/** What a terminal obeys instead of showing: controls, and marks that reorder the text. */
const OBEYED = /(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;
const MAX_LINE_LENGTH = 2000;

/** Spells out control characters, except line feeds and tabs. JSON stays valid and equal. */
export function printable(text: string): string {
  return text
    .replaceAll("\r\n", "\n")
    .replace(OBEYED, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Makes one printable line of bounded length from text that anyone may have written. */
export function oneLine(text: string): string {
  const kept = text.length > MAX_LINE_LENGTH ? `${text.slice(0, MAX_LINE_LENGTH)}…` : text;
  return printable(kept.trim().replace(/\s*[\n\u2028\u2029]\s*/g, " "));
}

/** Resolves when the stream has taken the text, so that a slow reader slows the writer. */
export function write(stream: NodeJS.WritableStream, text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    stream.write(text, (error) => (error ? reject(error) : resolve()));
  });
}
