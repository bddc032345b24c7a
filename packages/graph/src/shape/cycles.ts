import { edgesOf, type Shape } from "./exits.ts";
import { topologicalOrder } from "./order.ts";
import { type Neighbours, reachable } from "./walk.ts";

/** Nodes that all lead to each other. Without its heads, the rest may hold smaller cycles. */
export interface Cycle {
  /** Where each round starts. A way from the body to one of these goes on to the next round. */
  readonly heads: readonly string[];
  readonly body: ReadonlySet<string>;
}

/** A graph's cycles, outer and inner. No node is a head of two. */
export function cyclesOf(shape: Shape, before: Neighbours, after: Neighbours): Cycle[] {
  const cycles: Cycle[] = [];
  // Not recursive: the loop also visits the parts that it adds.
  const parts = [new Set(shape.nodes)];
  for (const left of parts) {
    const isLeft = (node: string) => left.has(node);
    for (const node of topologicalOrder([...left], (from) => after(from).filter(isLeft))) {
      // In this order, all that is left and leads to a node is in a cycle with it.
      const body = reachable([node], before, isLeft);
      for (const member of body) left.delete(member);
      if (!after(node).some((next) => body.has(next))) continue;
      const heads = headsOf(shape, body, before, after);
      cycles.push({ heads, body });
      parts.push(new Set([...body].filter((member) => !heads.includes(member))));
    }
  }
  return cycles;
}

/** Of the nodes where a cycle can be entered, those that a reader would say it starts at. */
function headsOf(
  shape: Shape,
  body: ReadonlySet<string>,
  before: Neighbours,
  after: Neighbours,
): string[] {
  const inside = (node: string) => body.has(node);
  const doors = shape.nodes.filter(
    (node) => inside(node) && (shape.entries.includes(node) || !before(node).every(inside)),
  );
  // A door that plain edges lead to from another is a join within the round.
  const edges = (from: string) => edgesOf(shape, from);
  const joins = reachable(doors.flatMap(edges), edges, inside);
  const starts = doors.filter((door) => !joins.has(door));
  const heads: string[] = [];
  for (const door of starts.length > 0 ? starts : doors) {
    // So is one that is only passed again by way of an earlier head.
    const round = reachable(after(door), after, (node) => inside(node) && !heads.includes(node));
    if (round.has(door)) heads.push(door);
  }
  return heads;
}
