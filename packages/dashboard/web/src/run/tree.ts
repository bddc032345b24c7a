import type { Span } from "../api/types.ts";

export interface Row {
  readonly span: Span;
  /** How many spans are inside it, at any depth. */
  readonly inside: number;
  readonly folded: boolean;
}

/**
 * The rows to draw for spans in waterfall order. A search shows its matches and what encloses
 * them, folded or not.
 */
export function rowsOf(spans: readonly Span[], folded: ReadonlySet<string>, search: string): Row[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const inside = new Map<string | undefined, number>();
  const wanted = new Set<string | undefined>();
  for (const span of spans.toReversed()) {
    const { id, parentId } = span;
    inside.set(parentId, (inside.get(parentId) ?? 0) + (inside.get(id) ?? 0) + 1);
    if (wanted.has(id) || matches(span, words)) wanted.add(id).add(parentId);
  }

  const rows: Row[] = [];
  let hiddenBelow = Infinity;
  for (const span of spans) {
    if (span.depth > hiddenBelow || !wanted.has(span.id)) continue;
    const isFolded = words.length === 0 && folded.has(span.id);
    hiddenBelow = isFolded ? span.depth : Infinity;
    rows.push({ span, inside: inside.get(span.id) ?? 0, folded: isFolded });
  }
  return rows;
}

function matches(span: Span, words: readonly string[]): boolean {
  if (words.length === 0) return true;
  const { name, title, summary, kind, service, phase, model, status, errorCode, events } = span;
  const fields = [name, title, summary, kind, service, phase, model, status, errorCode];
  const text = [...fields, ...events.map((event) => event.name)].join(" ").toLowerCase();
  return words.every((word) => text.includes(word));
}

/** A span's name, less the words that its icon already says. */
export function labelOf({ name, title, kind, agent }: Span): string {
  if (kind === "agent" && name === `agent.${agent}.process`) return agent ?? name;
  return title ?? name.replace(/^(invoke_agent|execute_tool|chat|phase) (?=.)/, "");
}
