export type Neighbours<Node = string> = (node: Node) => readonly Node[];

/** All that can be reached from `starts`, with those, going through nodes that `allowed` accepts. */
export function reachable<Node = string>(
  starts: readonly Node[],
  neighboursOf: Neighbours<Node>,
  allowed: (node: Node) => boolean = () => true,
): Set<Node> {
  const found = new Set(starts.filter(allowed));
  // A set's iterator also visits what is added on the way.
  for (const node of found) {
    for (const neighbour of neighboursOf(node)) if (allowed(neighbour)) found.add(neighbour);
  }
  return found;
}
