import type { ErrorCode, Usage } from "@shalejs/core";

/** A run that a crash has stopped is still `running`. A cancelled one is `failed`. */
export type RunStatus = "running" | "paused" | "done" | "failed";

/** A question that a run waits to have answered. */
export interface Pause {
  /** Names this very pause. A later one at the same node has another id. */
  readonly id: string;
  /** Within a subgraph it is a path: `review/approve`. */
  readonly node: string;
  readonly payload?: unknown;
}

/** A failure as plain data. */
export interface NodeFailure {
  /** Absent if the run failed outside any node. */
  readonly node?: string;
  readonly code: ErrorCode;
  readonly message: string;
}

/** What a run has come to. */
export interface Run<State, Status extends RunStatus = "done" | "paused"> {
  readonly runId: string;
  readonly status: Status;
  /** Until the run is done, this has the writes of every branch so far. */
  readonly state: State;
  /** The node of each finished step, in the order they finished. */
  readonly path: readonly string[];
  /**
   * What each node last gave: a function's update, or an agent's content. A fan-out's node has a
   * list, in the order of the items.
   */
  readonly outputs: Readonly<Record<string, unknown>>;
  /** The milliseconds that each node's finished steps took, in all. */
  readonly timings: Readonly<Record<string, number>>;
  /** The metadata that came with each of `outputs`. */
  readonly metadata: Readonly<Record<string, unknown>>;
  readonly pauses: readonly Pause[];
  /** What models used during this call. It is not stored. */
  readonly usage?: Usage;
  /** Why it has `failed`. */
  readonly error?: NodeFailure;
}
