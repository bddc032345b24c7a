import type { Span } from "./spans.ts";

const BAR_WIDTH = 24;

/** Draws each trace as a tree of spans, with a bar for the time that each took. */
export function waterfall(spans: readonly Span[]): string {
  const inOrder = [...spans].sort((a, b) => a.startMs - b.startMs);
  const draw = (root: Span, span: Span, depth: number): string[] => [
    row(root, span, depth),
    ...inOrder
      .filter(({ parentId }) => parentId === span.id)
      .flatMap((child) => draw(root, child, depth + 1)),
  ];
  const roots = inOrder.filter(({ parentId }) => parentId === undefined);
  return roots.flatMap((root) => [`Trace ${root.traceId}`, ...draw(root, root, 1)]).join("\n");
}

function row(root: Span, span: Span, depth: number): string {
  const columnAt = (ms: number) => {
    const share = (ms - root.startMs) / (root.endMs - root.startMs);
    return Math.max(0, Math.min(BAR_WIDTH - 1, Math.floor(share * BAR_WIDTH)));
  };
  const bar = " "
    .repeat(columnAt(span.startMs))
    .padEnd(columnAt(span.endMs) + 1, span.error ? "░" : "█");
  const notes = [...(span.error ? [`failed: ${span.error}`] : []), ...new Set(span.events)];
  return [
    `${"  ".repeat(depth)}${span.name}`.padEnd(24),
    span.process.padEnd(14),
    bar.padEnd(BAR_WIDTH),
    `${(span.endMs - span.startMs).toFixed(1)} ms`.padStart(10),
    notes.join(", "),
  ]
    .join(" ")
    .trimEnd();
}
