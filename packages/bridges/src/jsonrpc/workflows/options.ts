import type { Namespace, Store } from "@shalejs/core";
import { type OptionRule, rules } from "@shalejs/core/toolkit";
import { memoryStore } from "@shalejs/store";

export interface WorkflowOptions {
  /** Keeps workflows and callers' graphs. Servers may share one. Default: this process's memory. */
  store?: Store;
  /** How long a workflow is kept after its last change. Default: a week. */
  workflowTtlMs?: number;
  /** Workflows that this server runs at once. Default: 1,000. */
  maxRunning?: number;
  /** Graphs that one user may have created. Default: 100. */
  maxGraphs?: number;
  /** Nodes in a caller's graph. Default: 100. */
  maxNodes?: number;
  /** Steps that a caller's graph may take in one run or resume, in all branches. Default: 1,000. */
  maxSteps?: number;
}

export type WorkflowSettings = Readonly<Required<WorkflowOptions>>;

export const WORKFLOW_RULES: Record<keyof WorkflowOptions, OptionRule> = {
  store: rules.store,
  workflowTtlMs: rules.positive,
  maxRunning: rules.count,
  maxGraphs: rules.count,
  maxNodes: rules.count,
  maxSteps: rules.count,
};

export function workflowSettings(options: WorkflowOptions): WorkflowSettings {
  return {
    store: options.store ?? memoryStore(),
    workflowTtlMs: options.workflowTtlMs ?? 7 * 24 * 60 * 60 * 1000,
    maxRunning: options.maxRunning ?? 1000,
    maxGraphs: options.maxGraphs ?? 100,
    maxNodes: options.maxNodes ?? 100,
    maxSteps: options.maxSteps ?? 1000,
  };
}

export function namespaceOf(kind: string, owner: string | undefined): Namespace {
  return ["shale.jsonrpc", kind, ...(owner === undefined ? [] : [owner])];
}
