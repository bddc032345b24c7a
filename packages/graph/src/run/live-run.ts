import type { Definition } from "../definition.ts";
import type { Branch, Data } from "./branch.ts";
import type { Journal, RunEvent } from "./events.ts";
import { apply, type RunState } from "./run-state.ts";

/** A run, as its steps see it. */
export interface LiveRun {
  readonly graph: Definition;
  readonly runId: string;
  readonly state: RunState;
  /** Absent if nothing keeps the run, so that it cannot pause. */
  readonly journal: Journal | undefined;
  /** Metadata for the messages of its agent nodes. */
  readonly metadata?: Data;
}

/** Journals an event, and applies it. */
export function record({ journal, state }: LiveRun, event: RunEvent): Branch[] {
  journal?.add(event);
  return apply(state, event);
}
