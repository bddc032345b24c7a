import { applyPatch, diff, type Patch } from "@shalejs/state";
import type { Branch, Data, Write } from "../run/branch.ts";
import type { RunState } from "../run/run-state.ts";

/** The version of images, and of the records that follow one. */
export const FORMAT = 1;

/** A whole run as it is stored: at its start, after a migration, and as a snapshot. */
export interface Image extends Omit<RunState, "branches"> {
  readonly type: "image";
  readonly format: number;
  readonly writes: readonly Write[];
  /** Each state is a patch to `base`, and each write is named by its id. */
  readonly branches: readonly (Omit<Branch, "state" | "writes"> & {
    patch: Patch;
    writes: number[];
  })[];
}

/** Copies whatever the run goes on to change. `toData` gives the stored fields of one of its states. */
export function imageOf(run: RunState, toData: (state: Data) => Data): Image {
  const base = toData(run.base);
  const branches = [...run.branches.values()];
  return {
    ...run,
    type: "image",
    format: FORMAT,
    base,
    path: [...run.path],
    nodes: new Map(
      Array.from(run.nodes, ([node, { ms, byItem }]) => [node, { ms, byItem: new Map(byItem) }]),
    ),
    writes: [...new Set(branches.flatMap(({ writes }) => writes))],
    branches: branches.map(({ state, writes, visit, ...branch }) => ({
      ...branch,
      patch: diff(base, toData(state)),
      writes: writes.map(({ id }) => id),
      visit: visit && {
        results: new Map(visit.results),
        answers: new Map(visit.answers),
        inner: [...visit.inner],
        pauses: visit.pauses,
      },
    })),
  };
}

/** The run in an image, with its states as they were stored. It takes the image's parts for its own. */
export function runOf({ type: _, format: __, writes, branches, ...run }: Image): RunState {
  const byId = new Map(writes.map((write) => [write.id, write]));
  const restored = branches.map(({ patch, writes: ids, ...branch }): [number, Branch] => [
    branch.id,
    {
      ...branch,
      state: applyPatch(run.base, patch),
      writes: ids.map((id) => byId.get(id) as Write),
    },
  ]);
  return { ...run, branches: new Map(restored) };
}
