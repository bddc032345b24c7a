import { printable } from "@shalejs/core/toolkit";

const MAX_LINE_LENGTH = 2000;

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
