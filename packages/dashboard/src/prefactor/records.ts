import type { Fields } from "@shalejs/wire";
import type { SpanType, Status } from "../api/types.ts";

// Both are stored as JSON, so a change needs a migration.

export interface Instance {
  readonly id: string;
  readonly agentId: string;
  /** What the dashboard calls the agent. */
  readonly agent: string;
  readonly version?: string;
  readonly environmentId?: string;
  readonly purpose?: string;
  readonly types: readonly SpanType[];
  readonly insertedAt: number;
  updatedAt: number;
  status: Status | "pending";
  startedAt?: number;
  finishedAt?: number;
  finishKey?: string;
  /** How many spans with no parent and no trace it has. They make up the instance's own run. */
  looseSpans: number;
  quality?: Record<string, Fields>;
}

export interface SpanRecord {
  readonly id: string;
  readonly instanceId: string;
  readonly parentId?: string;
  readonly schemaName: string;
  readonly payload: Fields;
  readonly startedAt: number;
  /** Whether it is in the instance's own run, because it had no parent there when it came. */
  isLoose?: true;
  status: Status;
  result?: Fields;
  finishedAt?: number;
  finishKey?: string;
}
