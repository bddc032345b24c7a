// What the routes for fixes answer with. The page imports this file, so it has only types.

import type { Fix } from "@shalejs/fixes";
import type { ExperimentPolicy, Figures, StagePlan, View } from "@shalejs/fixes/experiment";
import type { FailureExample, FailureGroup } from "@shalejs/fixes/protocol";

export type FixStatus =
  /** It waits for a person. No runtime has it. */
  | "proposed"
  | "dismissed"
  /** At 5, 25 or 50%. */
  | "ramping"
  /** At 100%, and still watched. */
  | "holding"
  /** At 100%, and watched no more. */
  | "graduated"
  | "rolled_back";

/** A fix and all that became of it. Times are milliseconds since 1970. */
export interface FixRecord {
  /** The fix's own id, which is also its deployment's. */
  readonly id: string;
  readonly project: string;
  readonly status: FixStatus;
  /** It never changes, so what a person approves is what they read. */
  readonly fix: Fix;
  readonly origin: "person" | "rule" | "model";
  /** The group of failures that it was proposed for. */
  readonly failureId?: string;
  readonly createdAt: number;
  readonly updatedAt: number;
  /** Present from its approval on. */
  readonly deployment?: Deployment;
  readonly history: readonly AuditEntry[];
}

export interface Deployment {
  readonly approvedAt: number;
  readonly policy: ExperimentPolicy;
  /** 0 once it is rolled back. */
  readonly trafficPercentage: number;
  /** One for each percentage so far. Of the rounds at 100%, only the latest. */
  readonly stages: readonly StageRecord[];
  /** Why it was rolled back, and in which view of the last stage that shows. */
  readonly rollback?: {
    readonly reason: "errors" | "latency" | "refusals" | "no_effect" | "manual";
    readonly view?: View;
  };
}

export interface StageRecord {
  readonly plan: StagePlan;
  readonly startedAt: number;
  /** As they were when the stage ended, or as they are now. */
  readonly figures?: StageFigures;
}

export type StageFigures = Readonly<Record<View, Figures>>;

export interface AuditEntry {
  readonly at: number;
  readonly action:
    | "proposed"
    | "dismissed"
    | "approved"
    | "advanced"
    | "promoted"
    | "graduated"
    | "rolled_back";
  /** `userId` is the verified caller, and is absent where the server has no auth. */
  readonly by: { readonly kind: "person" | "dashboard"; readonly userId?: string };
  readonly detail?: string;
}

/** The failures of one class in one place, from all runtimes. */
export interface Failure extends Omit<FailureGroup, "examples"> {
  readonly id: string;
  readonly project: string;
  readonly firstAt: number;
  readonly lastAt: number;
  /** The latest five, newest first. */
  readonly examples: readonly FailureExample[];
}

/** `GET /v1/fixes`, newest first. */
export interface FixList {
  readonly fixes: readonly FixRecord[];
}

/** `GET /v1/deployments`, newest first. */
export interface DeploymentList {
  readonly deployments: readonly FixRecord[];
}

/** `GET /v1/failures`, the most frequent first. */
export interface FailureList {
  readonly failures: readonly Failure[];
}

/** `GET /v1/audit`, newest first. */
export interface AuditTrail {
  readonly entries: readonly (AuditEntry & { readonly fixId: string; readonly project: string })[];
}
