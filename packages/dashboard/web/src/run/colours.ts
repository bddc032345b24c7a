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
  // A record names no process. Unless it is a call of an agent, it is drawn as the span around it.
  const processes = new Map<string | undefined, string | undefined>();
  for (const { id, parentId, service, kind } of spans) {
    processes.set(id, service ?? (kind === "agent" ? undefined : processes.get(parentId)));
  }
  const groupOf = (span: Span) => (byProcess ? (processes.get(span.id) ?? "not named") : span.kind);
  const groups = [...new Set(spans.map(groupOf))];
  const colours = new Map(groups.map((name, index) => [name, `var(--series-${index % SERIES})`]));
  return {
    by: byProcess ? "Processes" : "Kinds",
    colours,
    colourOf: (span) => colours.get(groupOf(span)) ?? "currentcolor",
  };
}
