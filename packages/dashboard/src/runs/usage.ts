import type { Spending } from "../api/types.ts";
import { isNothing, larger, minus, NOTHING, plus, spendingOf } from "./spending.ts";
import type { Node } from "./tree.ts";

/**
 * Fills in each span's usage. One model request is told of many times: on its own span, in the
 * totals of the spans around it, and as an event in each process that it passed through. So a span
 * counts the largest of these accounts, and never their sum.
 */
export function shareUsage(nodes: readonly Node[]): void {
  const upwards = nodes.toReversed();
  addUp(upwards, (node) => node.traced !== undefined);
  if (nodes.every((node) => node.traced || !(node.head.usage ?? node.head.ownUsage))) return;

  // A span that was only recorded is beside the traced spans of its own work, and not around them.
  const covered = new Set<Node>();
  for (const node of nodes) {
    const { parent } = node;
    if (parent && (parent.traced ? !isNothing(parent.total) : covered.has(parent))) {
      covered.add(node);
    }
  }
  addUp(upwards, (node) => node.traced !== undefined || !covered.has(node));
}

function addUp(upwards: readonly Node[], counts: (node: Node) => boolean): void {
  // In one process, a request is an event of one traced span, and the own usage of one recorded.
  const reported = new Map<Node, Spending>();
  const recorded = new Map<Node, Spending>();
  for (const node of upwards) {
    let inside = NOTHING;
    let events = reportedOn(node);
    let records = node.head.ownUsage ?? NOTHING;
    for (const child of node.children) {
      inside = plus(inside, child.total);
      if (isElsewhere(child, node)) continue;
      events = plus(events, reported.get(child) ?? NOTHING);
      records = plus(records, recorded.get(child) ?? NOTHING);
    }
    if (events !== NOTHING) reported.set(node, events);
    const isTopRecord = node.recorded !== undefined && node.recorded.recordedParent === undefined;
    if (records !== NOTHING && !isTopRecord) recorded.set(node, records);
    const claimed = counts(node)
      ? larger(node.head.usage ?? NOTHING, node.recorded ? records : NOTHING)
      : NOTHING;
    node.total = larger(inside, larger(claimed, events));
    node.own = minus(node.total, inside);
  }
}

function reportedOn({ traced }: Node): Spending {
  let sum = NOTHING;
  for (const { name, attributes } of traced?.events ?? []) {
    if (name !== "usage.reported") continue;
    const { inputTokens, outputTokens, costUsd } = attributes;
    sum = plus(sum, spendingOf(inputTokens, outputTokens, costUsd) ?? NOTHING);
  }
  return sum;
}

function isElsewhere({ traced }: Node, parent: Node): boolean {
  if (!traced) return false;
  if (traced.parentIn === "other process") return true;
  return parent.traced !== undefined && parent.traced.service !== traced.service;
}
