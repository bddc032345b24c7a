import type { Next } from "../shape/exits.ts";
import type { Data, Kept } from "./branch.ts";
import type { NodeFailure, Pause, RunStatus } from "./report.ts";

/** The process that is working on a run. */
export interface Owner {
  readonly host: string;
  readonly pid: number;
  /** If a work queue handed it the call: when that was queued, and the delivery's number. */
  readonly turn?: readonly [queuedAt: number, number: number];
}

/** A node finished. Its branch goes on as one for each of `next`, or ends if there are none. */
export interface StepEvent {
  readonly type: "step";
  readonly branch: number;
  readonly state: Data;
  readonly updates: readonly Data[];
  readonly output: unknown;
  readonly metadata: Data | undefined;
  readonly ms: number;
  readonly next: readonly Next[];
  /** The failure that the next node is to recover from. */
  readonly failure?: NodeFailure;
}

/** Branches at one node became one. They are listed in the order they were merged. */
export interface JoinEvent {
  readonly type: "join";
  readonly branches: readonly number[];
  readonly state: Data;
}

/** The events that change no state. */
export type Note =
  | ({ readonly type: "once"; readonly branch: number; readonly name: string } & Kept)
  | { readonly type: "inner"; readonly branch: number; readonly record: unknown }
  | { readonly type: "pause"; readonly branch: number; readonly pauses: readonly Pause[] }
  | ({
      readonly type: "answer";
      readonly branch: number;
      readonly pause: string;
      readonly key?: string;
    } & Kept)
  /** These branches start a cycle's next round together. One that is alone needs no record. */
  | { readonly type: "round"; readonly branches: readonly number[] }
  | { readonly type: "resume"; readonly owner: Owner }
  | {
      readonly type: "halt";
      readonly status: Exclude<RunStatus, "running">;
      readonly error?: NodeFailure;
    };

/** All that can happen to a run. A run is the sum of its events, whether live or read back. */
export type RunEvent = StepEvent | JoinEvent | Note;

/** Where a durable run's events go. */
export interface Journal {
  /** Takes an event, just before the run applies it. */
  add(event: RunEvent): void;
  /** Resolves when all that was added is durable. After one failure, it always rejects. */
  flush(): Promise<void>;
  /** Records why the run stopped, if it still can. It never rejects. */
  fail(error: NodeFailure): Promise<void>;
}
