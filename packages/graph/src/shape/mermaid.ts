import { END, type Shape } from "./exits.ts";

const ARROWS = { edge: "-->", route: "-.->", fanOut: "==>|each|" };

/** Draws a graph as a Mermaid flowchart, with its nodes in this order. */
export function toMermaid(shape: Shape, order: readonly string[]): string {
  const ids = new Map([[END, "done"], ...order.map((node, index) => [node, `n${index}`] as const)]);
  const arrowsFrom = (node: string) => {
    const exits = shape.exits.get(node) ?? [{ kind: "edge", targets: [END] }];
    const recovery = shape.recoveries.get(node);
    return [
      ...exits.flatMap(({ kind, targets }) =>
        targets.map((to) => `${ARROWS[kind]} ${ids.get(to)}`),
      ),
      ...(recovery && "node" in recovery ? [`-.->|error| ${ids.get(recovery.node)}`] : []),
    ].map((arrow) => `${ids.get(node)} ${arrow}`);
  };
  const arrows = order.flatMap(arrowsFrom);
  return [
    "flowchart TD",
    "begin([start])",
    ...order.map((node) => `${ids.get(node)}["${label(node)}"]`),
    ...(arrows.some((arrow) => arrow.endsWith(" done")) ? ['done(["end"])'] : []),
    ...shape.entries.map((node) => `begin --> ${ids.get(node)}`),
    ...arrows,
  ].join("\n  ");
}

/** Mermaid reads HTML and Markdown even in quotes, so marks go as entity codes. */
function label(name: string): string {
  return name.replace(/[^\p{L}\p{N} ,./_-]|\b_|_\b/gu, (mark) => `#${mark.codePointAt(0)};`);
}
