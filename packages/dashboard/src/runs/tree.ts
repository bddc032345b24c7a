import type { SpanEvent, Spending } from "../api/types.ts";
import type { Head } from "./part.ts";
import { NOTHING } from "./spending.ts";

/** One span of a run, from one part or two. */
export interface Node {
  readonly id: string;
  /** What its parts say together. Where they differ, the traced one counts. */
  head: Head;
  readonly traced: Head | undefined;
  recorded: Head | undefined;
  parent: Node | undefined;
  readonly children: Node[];
  /** -1 until it has its place. */
  depth: number;
  /** The call of an agent that it belongs to. Spans of one agent, one inside another, are one. */
  call: Node | undefined;
  /** Filled in by `shareUsage`: with what is inside it, and without. */
  total: Spending;
  own: Spending;
}

/** Joins parts into spans, in the order of a waterfall. The order of the parts does not matter. */
export function treeOf(heads: readonly Head[]): Node[] {
  const traced = new Map<string, Node>();
  const recorded = new Map<string, Node>();
  const nodes: Node[] = [];
  const add = (id: string, head: Head) => {
    const node = nodeOf(id, head);
    nodes.push(node);
    return node;
  };

  for (const head of heads) {
    if (head.source === "traced" && !traced.has(head.id)) traced.set(head.id, add(head.id, head));
  }
  for (const head of recordedOf(heads)) {
    const twin = head.twin === undefined ? undefined : traced.get(head.twin);
    if (twin && !twin.recorded) {
      twin.recorded = head;
      twin.head = joined(twin.head, head);
      recorded.set(head.id, twin);
    } else if (head.twin !== undefined && !twin) {
      // It stands in for its twin, whose children may be here already.
      const node = add(head.twin, head);
      traced.set(head.twin, node);
      recorded.set(head.id, node);
    } else {
      recorded.set(head.id, add(head.id, head));
    }
  }

  const recordOf = (id: string | undefined) => (id === undefined ? undefined : recorded.get(id));
  nodes.sort((a, b) => byStart(a.head, b.head));
  for (const node of nodes) {
    const { tracedParent, recordedParent, adoptedBy } = node.head;
    const byTrace = tracedParent === undefined ? undefined : traced.get(tracedParent);
    const byRecord = recordOf(recordedParent) ?? recordOf(adoptedBy);
    // Of two parents, the recorded one is the nearer if it is inside the same traced span.
    const isNearer = byRecord !== undefined && byRecord.head.tracedParent === tracedParent;
    node.parent = isNearer ? byRecord : (byTrace ?? byRecord);
    node.parent?.children.push(node);
  }

  const ordered: Node[] = [];
  for (const node of nodes) if (!node.parent) place(node, ordered);
  // What is left has a ring of parents.
  for (const node of nodes) if (node.depth < 0) place(detached(node), ordered);
  return ordered;
}

function nodeOf(id: string, head: Head): Node {
  const isTraced = head.source === "traced";
  return {
    id,
    head,
    traced: isTraced ? head : undefined,
    recorded: isTraced ? undefined : head,
    parent: undefined,
    children: [],
    depth: -1,
    call: undefined,
    total: NOTHING,
    own: NOTHING,
  };
}

function joined(traced: Head, recorded: Head): Head {
  const known = Object.entries(traced).filter(([, value]) => value !== undefined);
  return {
    ...recorded,
    ...Object.fromEntries(known),
    // Only the recorder knows a tool from an agent.
    ...(recorded.kind === "tool" && { kind: "tool", callOf: undefined }),
    tracedParent: traced.tracedParent,
    events: [...(traced.events ?? []), ...(recorded.events ?? [])].sort((a, b) => a.at - b.at),
  };
}

/** The recorded parts, the earliest first, less the events that the trace has as well. */
function recordedOf(heads: readonly Head[]): Head[] {
  const recorded = heads.filter(({ source }) => source !== "traced").sort(byStart);
  if (!recorded.some(({ events }) => events)) return recorded;
  const keyOf = ({ name, attributes }: SpanEvent) =>
    JSON.stringify([name, attributes["gen_ai.agent.name"], attributes.attempt]);
  const unmatched = new Map<string, number>();
  const count = (event: SpanEvent, change: number) => {
    const left = (unmatched.get(keyOf(event)) ?? 0) + change;
    unmatched.set(keyOf(event), left);
    return left;
  };
  for (const { source, events = [] } of heads) {
    if (source === "traced") for (const event of events) count(event, 1);
  }
  return recorded.map((head) => ({
    ...head,
    events: head.events?.filter((event) => count(event, -1) < 0),
  }));
}

function byStart(a: Head, b: Head): number {
  return a.startedAt - b.startedAt || (a.id < b.id ? -1 : 1);
}

function detached(node: Node): Node {
  node.parent?.children.splice(node.parent.children.indexOf(node), 1);
  node.parent = undefined;
  return node;
}

/** Without recursion, since a chain of spans can be deeper than the stack. */
function place(root: Node, ordered: Node[]): void {
  const waiting = [root];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    const { parent, children, head } = node;
    node.depth = parent ? parent.depth + 1 : 0;
    const isNewCall = head.callOf !== undefined && head.callOf !== parent?.call?.head.callOf;
    node.call = isNewCall ? node : parent?.call;
    ordered.push(node);
    for (let n = children.length - 1; n >= 0; n--) waiting.push(children[n] as Node);
  }
}
