import { END, type Shape, successorsOf } from "./exits.ts";
import { reachable } from "./walk.ts";

/** Throws one error that names every unknown or unreachable node. */
export function checkShape(shape: Shape): void {
  const { name, nodes, entries, exits, recoveries } = shape;
  const known = new Set(nodes);
  const sources = [...new Set([...exits.keys(), ...recoveries.keys()])];
  const named = [...entries, ...sources, ...sources.flatMap((node) => successorsOf(shape, node))];
  const unknown = [...new Set(named)].filter((node) => !known.has(node));
  const reached = reachable(entries, (node) => successorsOf(shape, node));
  const unreached = entries.length === 0 ? [] : nodes.filter((node) => !reached.has(node));

  const problems = [
    entries.length === 0 && "It has no entry. Call entry(node).",
    unknown.length > 0 && `It has no node ${quoted(unknown)}. Its nodes are: ${nodes.join(", ")}.`,
    unknown.includes(END) && "END can only be a target.",
    unreached.length > 0 && `No path from the entry reaches ${quoted(unreached)}.`,
  ].filter(Boolean);
  if (problems.length > 0)
    throw new TypeError(`Graph "${name}" cannot be built. ${problems.join(" ")}`);
}

function quoted(nodes: readonly string[]): string {
  return nodes.map((node) => JSON.stringify(node)).join(", ");
}
