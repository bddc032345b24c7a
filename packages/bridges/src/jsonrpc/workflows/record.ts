import { AgentError, type ErrorCode, type Message, type StoreEntry } from "@shalejs/core";
import type { GraphData } from "@shalejs/graph";

/** How often the server that runs a workflow writes that it still does, and learns of a cancel. */
export const BEAT_MS = 2000;
/** A running workflow that has not been written for this long has lost its server. */
const LOST_MS = 15 * BEAT_MS;
const FORMAT = 1;

/** What a caller is told of a workflow. */
export interface WorkflowView {
  readonly workflow_id: string;
  readonly graph: string;
  readonly status: "running" | "paused" | "done" | "failed" | "cancelled";
  /** The node of each finished step. */
  readonly path: readonly string[];
  readonly pauses: readonly unknown[];
  readonly output?: unknown;
  readonly error?: { readonly code: ErrorCode; readonly message: string };
}

/** A workflow as it is stored. */
export interface WorkflowRecord {
  readonly format: number;
  readonly view: WorkflowView;
  /**
   * The idempotency key of its first call. A graph takes a repeat of that call as "go on". For a
   * caller's graph it is also the run's id.
   */
  readonly key: string;
  readonly input: unknown;
  readonly sessionId?: string;
  /** The graph's own id for the run, once it has replied. */
  readonly runId?: string;
  /** A caller's graph as it was at the start. */
  readonly data?: GraphData;
}

export function newRecord(
  id: string,
  graph: string,
  fields: Pick<WorkflowRecord, "input" | "sessionId" | "data">,
): WorkflowRecord {
  const view = { workflow_id: id, graph, status: "running", path: [], pauses: [] } as const;
  return { format: FORMAT, view, key: crypto.randomUUID(), ...fields };
}

export function readRecord({ key, value, updatedAt }: StoreEntry<WorkflowRecord>): WorkflowRecord {
  if (value.format !== FORMAT) {
    const problem = `Workflow ${JSON.stringify(key)} was stored by a newer release of Shale.`;
    throw new AgentError("conflict", problem);
  }
  if (value.view.status !== "running" || Date.now() - updatedAt.getTime() < LOST_MS) return value;
  return failed(value, new AgentError("unavailable", "Its server stopped. Resume it."));
}

export function withView(record: WorkflowRecord, changes: Partial<WorkflowView>): WorkflowRecord {
  return { ...record, view: { ...record.view, ...changes } };
}

export function failed(record: WorkflowRecord, { code, message }: AgentError): WorkflowRecord {
  const status = code === "cancelled" ? "cancelled" : "failed";
  return withView(record, { status, pauses: [], error: { code, message } });
}

/** The record after a graph's reply. An agent that is no graph is done when it replies. */
export function replied(
  record: WorkflowRecord,
  output: unknown,
  { metadata }: Message,
): WorkflowRecord {
  const { runId, status, path, pauses } = metadata;
  const changes = {
    status: status === "paused" ? status : "done",
    path: Array.isArray(path) ? path : record.view.path,
    pauses: Array.isArray(pauses) ? pauses : [],
    output,
  } as const;
  return { ...withView(record, changes), runId: typeof runId === "string" ? runId : undefined };
}
