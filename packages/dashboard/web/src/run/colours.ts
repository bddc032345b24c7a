import type { Span } from "../api/types.ts";

const SERIES = 8;

export interface Colouring {
  /** What the colours tell apart. */
  readonly by: "Processes" | "Kinds";
  readonly colours: ReadonlyMap<string, string>;
  colourOf(span: Span): string;
}

/** Gives each process a colour. In a run of one process, each kind of span gets one. */
export function colouring(spans: readonly Span[]): Colouring {
  const byProcess = new Set(spans.flatMap((span) => span.service ?? [])).size > 1;
  const groupOf = (span: Span) => (byProcess ? (span.service ?? "not named") : span.kind);
  const groups = [...new Set(spans.map(groupOf))];
  const colours = new Map(groups.map((name, index) => [name, `var(--series-${index % SERIES})`]));
  return {
    by: byProcess ? "Processes" : "Kinds",
    colours,
    colourOf: (span) => colours.get(groupOf(span)) ?? "currentcolor",
  };
}
