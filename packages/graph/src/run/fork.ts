import type { Definition } from "../definition.ts";
import type { Data } from "./branch.ts";
import type { RunState } from "./run-state.ts";

/** A new run with another's past, and an update to its state. Its unfinished nodes start afresh. */
export function forkOf({ schema }: Definition, source: RunState, update: Data): RunState {
  const branches = Array.from(source.branches.values(), (branch) => ({
    ...branch,
    state: schema.update(branch.state, update),
    visit: undefined,
  }));
  return {
    ...source,
    uid: crypto.randomUUID(),
    status: "running",
    error: undefined,
    resumeKey: undefined,
    base: schema.update(source.base, update),
    branches: new Map(branches.map((branch) => [branch.id, branch])),
  };
}
