const BEYOND_LATIN_1 = /[\u0100-\uffff]/;

/** The memory that strings take: a byte a character, or two in a string that goes beyond Latin-1. */
export function textBytes(...texts: string[]): number {
  let bytes = 0;
  for (const text of texts) bytes += text.length * (BEYOND_LATIN_1.test(text) ? 2 : 1);
  return bytes;
}
