import { isEqual } from "@shalejs/state";
import type { DataSchema, Definition } from "../definition.ts";
import type { Data, Write } from "../run/branch.ts";
import type { RunState } from "../run/run-state.ts";

/**
 * Brings a run that was read back to the graph's present schema. If that has `changed` its data,
 * later patches need a new image to follow.
 */
export function revive(
  { schema }: Definition,
  stored: RunState,
): { state: RunState; changed: boolean } {
  const { version, base } = stored;
  const states = new Map<Data, Data>();
  const writes = new Map<Write, Write>();
  const stateOf = (data: Data) => {
    if (!states.has(data)) states.set(data, schema.fromData(data, version));
    return states.get(data) as Data;
  };
  const writeOf = (write: Write, data: Data) => {
    if (version === schema.version) return write;
    if (!writes.has(write)) {
      const updates = write.updates.map((update) =>
        migrateUpdate(schema, update, version, [base, data]),
      );
      writes.set(write, { ...write, updates });
    }
    return writes.get(write) as Write;
  };

  const branches = new Map(
    Array.from(stored.branches, ([id, branch]) => [
      id,
      {
        ...branch,
        state: stateOf(branch.state),
        writes: branch.writes.map((write) => writeOf(write, branch.state)),
      },
    ]),
  );
  const state = { ...stored, version: schema.version, base: stateOf(base), branches };
  const changed =
    version !== schema.version ||
    [...states].some(([data, live]) => !isEqual(data, schema.toData(live)));
  return { state, changed };
}

/**
 * Migrations take whole states, but a branch's update waits for its join. So the update is put into
 * a state, and what that changes in the migrated state is the new update. A value can happen to equal
 * what one state has, so it is tried on two.
 */
function migrateUpdate(
  schema: DataSchema,
  update: Data,
  version: number,
  hosts: readonly Data[],
): Data {
  const migrated: Record<string, unknown> = {};
  for (const host of hosts) {
    const without = schema.migrate(host, version) as Data;
    const withUpdate = schema.migrate({ ...host, ...update }, version) as Data;
    for (const field of Object.keys(schema.fields)) {
      if (field in update || !isEqual(without[field], withUpdate[field]))
        migrated[field] = withUpdate[field];
    }
  }
  return migrated;
}
