import type { Definition } from "../definition.ts";
import type { Data, Write } from "./branch.ts";
import type { RunState } from "./run-state.ts";

/** A new run with another's past, and an update to its state. Its unfinished nodes start afresh. */
export function forkOf({ schema }: Definition, source: RunState, update: Data): RunState {
  const stands = ([field]: [string, unknown]) =>
    update[field] === undefined || schema.fields[field]?.reducer !== undefined;
  // A write that still waits for its join must not undo the update there.
  const writes = new Map<number, Write>();
  const writeOf = (write: Write) => {
    if (!writes.has(write.id)) {
      const updates = write.updates.map((each) =>
        Object.fromEntries(Object.entries(each).filter(stands)),
      );
      writes.set(write.id, { ...write, updates });
    }
    return writes.get(write.id) as Write;
  };
  const branches = Array.from(source.branches.values(), (branch) => ({
    ...branch,
    state: schema.update(branch.state, update),
    writes: branch.writes.map(writeOf),
    visit: undefined,
  }));
  return {
    ...source,
    uid: crypto.randomUUID(),
    status: "running",
    error: undefined,
    answerKeys: [],
    base: schema.update(source.base, update),
    branches: new Map(branches.map((branch) => [branch.id, branch])),
  };
}
