import type { Run, Span, Spending, Status } from "../api/types.ts";
import type { AgentCall } from "../figures/tally.ts";
import { withAttemptsApart } from "./attempts.ts";
import type { Head } from "./part.ts";
import { isNothing, NOTHING, plus } from "./spending.ts";
import { type Node, treeOf } from "./tree.ts";
import { shareUsage } from "./usage.ts";

const MAX_LISTED = 32;
const WORST_FIRST: readonly Status[] = ["active", "failed", "cancelled", "complete"];

/** The spans of a run, with their usage. */
export function assemble(heads: readonly Head[]): Node[] {
  const nodes = treeOf(withAttemptsApart(heads));
  shareUsage(nodes);
  return nodes;
}

/** Sums up a run, which has one span or more. */
export function runOf(id: string, nodes: readonly Node[], updatedAt: number): Run {
  const roots = nodes.filter((node) => node.depth === 0);
  const first = (roots[0] as Node).head;
  const agents = new Set<string>();
  const services = new Set<string>();
  let { startedAt, sessionId, userId, turn } = first;
  let endedAt = startedAt;
  let errors = 0;
  let retries = 0;
  let asked: Node | undefined;
  let answered: Node | undefined;

  for (const node of nodes) {
    const { head, depth } = node;
    startedAt = Math.min(startedAt, head.startedAt);
    endedAt = Math.max(endedAt, head.endedAt ?? head.startedAt);
    if (head.callOf !== undefined) agents.add(head.callOf);
    if (head.service !== undefined) services.add(head.service);
    if (hasFailed(node) && !node.children.some(hasFailed)) errors++;
    for (const { name } of head.events ?? []) if (name === "retry.scheduled") retries++;
    sessionId ??= head.sessionId;
    userId ??= head.userId;
    turn ??= head.turn;
    if (head.input !== undefined && depth < (asked?.depth ?? Infinity)) asked = node;
    if (head.output !== undefined && depth <= (answered?.depth ?? Infinity)) answered = node;
  }

  const status = WORST_FIRST.find((worst) => roots.some((root) => statusOf(root) === worst));
  const [firstAgent] = agents;
  // What an inner step gave is no answer, if the step that was asked gave none.
  const hasAnswer = (answered?.depth ?? Infinity) <= (asked?.depth ?? Infinity);
  return {
    id,
    name: first.callOf ?? (first.kind === "session" ? firstAgent : undefined) ?? first.name,
    status: status ?? "complete",
    errorCode: roots.find((root) => statusOf(root) === status)?.head.errorCode,
    startedAt,
    durationMs: Math.round((endedAt - startedAt) * 1000) / 1000,
    updatedAt,
    spans: nodes.length,
    errors,
    retries,
    usage: roots.reduce((sum, root) => plus(sum, root.total), NOTHING),
    agents: [...agents].slice(0, MAX_LISTED),
    services: [...services].slice(0, MAX_LISTED),
    sessionId,
    userId,
    turn,
    input: asked?.head.input,
    output: hasAnswer ? answered?.head.output : undefined,
  };
}

function hasFailed({ head }: Node): boolean {
  return head.status === "failed";
}

/** A span is sent when it ends, so a parent that its own process has not sent is still running. */
function statusOf({ head }: Node): Status {
  return head.parentIn === "same process" ? "active" : head.status;
}

/** The finished calls of agents in a run, each with what it used outside other agents. */
export function callsOf(nodes: readonly Node[]): AgentCall[] {
  const used = new Map<Node, Spending>();
  for (const { call, own } of nodes) if (call) used.set(call, plus(used.get(call) ?? NOTHING, own));
  const calls: AgentCall[] = [];
  for (const [{ head, parent }, { inputTokens, outputTokens, costUsd }] of used) {
    const { callOf = "", startedAt, endedAt, status } = head;
    if (endedAt === undefined) continue;
    const caller = parent?.call?.head.callOf ?? "";
    const durationMs = Math.round((endedAt - startedAt) * 1000) / 1000;
    const failed = status === "failed" ? 1 : 0;
    const at = Math.floor(startedAt);
    calls.push([callOf, caller, at, durationMs, failed, inputTokens, outputTokens, costUsd]);
  }
  return calls;
}

export function spanOf(node: Node): Span {
  const { head, own, total } = node;
  return {
    id: node.id,
    parentId: node.parent?.id,
    depth: node.depth,
    name: head.name,
    kind: head.kind,
    agent: node.call?.head.callOf ?? head.inAgent,
    service: head.service,
    phase: head.phase,
    model: head.model,
    attempt: head.attempt,
    status: head.status,
    errorCode: head.errorCode,
    startedAt: head.startedAt,
    endedAt: head.endedAt,
    usage: isNothing(own) ? undefined : own,
    totalUsage: isNothing(total) ? undefined : total,
    events: head.events ?? [],
    title: head.title,
    // The template of a recorded call gives only its name.
    summary: head.summary === node.recorded?.name ? undefined : head.summary,
    traced: node.traced !== undefined,
    recorded: node.recorded !== undefined,
  };
}
