import type { Neighbours } from "./walk.ts";

/** The nodes, each before those that it leads to. The edge that closes a cycle is left out. */
export function topologicalOrder(starts: readonly string[], after: Neighbours): string[] {
  const finished: string[] = [];
  const seen = new Set<string>();
  // Not recursive, so that a long chain cannot overflow the stack. The last declared is searched
  // first, which puts it last in the result.
  const trail: { node?: string; ahead: string[] }[] = [{ ahead: [...starts] }];
  for (let top = trail.at(-1); top; top = trail.at(-1)) {
    const node = top.ahead.pop();
    if (node === undefined) {
      if (top.node !== undefined) finished.push(top.node);
      trail.pop();
    } else if (!seen.has(node)) {
      seen.add(node);
      trail.push({ node, ahead: [...after(node)] });
    }
  }
  return finished.reverse();
}
