/** The longest name or id that is kept whole. Indexes cannot hold much more. */
const MAX_NAME_CHARS = 256;
const UNSTORABLE = /[\0\p{Cs}]/gu;

/** Text that both databases keep as it is. NUL and half a surrogate pair become U+FFFD. */
export function storable(text: string, maxChars: number = MAX_NAME_CHARS): string {
  const cut =
    text.length > maxChars ? `${text.slice(0, maxChars).replace(/[\uD800-\uDBFF]$/, "")}…` : text;
  return cut.replace(UNSTORABLE, "\ufffd");
}

/** A name from outside, if it is one. Ids are often numbers. */
export function nameOf(value: unknown): string | undefined {
  if (typeof value === "number") return String(value);
  return typeof value === "string" && value !== "" ? storable(value) : undefined;
}

/** The start of any content, as text. */
export function preview(value: unknown, maxChars = 500): string | undefined {
  if (value === undefined || value === null) return undefined;
  return storable(typeof value === "string" ? value : JSON.stringify(value), maxChars);
}
