import { graphlib, layout } from "@dagrejs/dagre";

export const NODE = { width: 216, height: 62 };

interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Drawing {
  readonly width: number;
  readonly height: number;
  /** The centre of each node. */
  readonly nodes: readonly Point[];
  /** The SVG path of each edge, and where its label goes. */
  readonly edges: readonly (Point & { readonly path: string })[];
}

/** Places callers to the left of what they call. Nodes are numbered from 0, and edges name them. */
export function draw(nodeCount: number, edges: readonly (readonly [number, number])[]): Drawing {
  const graph = new graphlib.Graph();
  graph.setGraph({
    rankdir: "LR",
    nodesep: 26,
    edgesep: 12,
    ranksep: 104,
    marginx: 24,
    marginy: 40,
  });
  const ids = Array.from({ length: nodeCount }, (_, index) => `n${index}`);
  for (const id of ids) graph.setNode(id, { ...NODE });
  for (const [from, to] of edges)
    if (from !== to) graph.setEdge(`n${from}`, `n${to}`, { width: 24, height: 20, labelpos: "c" });
  layout(graph);

  const centre = (index: number): Point => graph.node(`n${index}`);
  return {
    width: graph.graph().width ?? 0,
    height: graph.graph().height ?? 0,
    nodes: ids.map((_, index) => centre(index)),
    edges: edges.map(([from, to]) => {
      if (from === to) return loop(centre(from));
      const { x, y, points } = graph.edge(`n${from}`, `n${to}`);
      const side = (Math.sign(centre(to).x - centre(from).x) * NODE.width) / 2;
      // An edge that runs backwards keeps clear of the one that runs forwards.
      const drop = side < 0 ? 16 : 0;
      const start = { x: centre(from).x + side, y: centre(from).y + drop };
      const end = { x: centre(to).x - side, y: centre(to).y + drop };
      return { x, y, path: curve([start, ...points.slice(1, -1), end]) };
    }),
  };
}

/** Passes level through each point. */
function curve(points: readonly Point[]): string {
  const parts = points.map(({ x, y }, index) => {
    const last = points[index - 1];
    if (last === undefined) return `M${x} ${y}`;
    const middle = (last.x + x) / 2;
    return `C${middle} ${last.y} ${middle} ${y} ${x} ${y}`;
  });
  return parts.join("");
}

function loop({ x, y }: Point): Drawing["edges"][number] {
  const top = y - NODE.height / 2;
  return { x, y: top - 14, path: `M${x + 44} ${top}c0 -20 -88 -20 -88 0` };
}
