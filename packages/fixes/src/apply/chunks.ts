import { textOf } from "./text.ts";

/**
 * The text that a reader could put together from chunks: all of them joined, and for chunks that are
 * data, each field joined with the same field of the others, as `{ delta: "ab" }, { delta: "c" }` are.
 */
export function streamedText(chunks: readonly unknown[]): string {
  const joined = chunks.map(textOf).join("");
  if (chunks.every((chunk) => typeof chunk === "string")) return joined;

  const fields = new Map<string, Uint8Array[]>();
  const visit = (value: unknown, path: string): void => {
    if (typeof value === "string" || value instanceof Uint8Array) {
      const pieces = fields.get(path) ?? [];
      fields.set(path, pieces);
      // As bytes, since a chunk of them may end inside a character.
      pieces.push(typeof value === "string" ? Buffer.from(value) : value);
    } else if (Array.isArray(value) || value instanceof Set) {
      for (const item of value) visit(item, path);
    } else if (typeof value === "object" && value !== null) {
      const entries = value instanceof Map ? value : Object.entries(value);
      for (const [key, item] of entries) visit(item, `${path}.${String(key)}`);
    }
  };
  for (const chunk of chunks) visit(chunk, "");
  const byField = Array.from(fields.values(), (pieces) => Buffer.concat(pieces).toString());
  return [joined, ...byField].join("\n");
}
