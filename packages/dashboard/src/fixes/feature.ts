import type { Context, Feature } from "../feature.ts";
import { Experiments } from "./experiments/experiments.ts";
import { Failures } from "./failures/failures.ts";
import type { FixesOptions } from "./options.ts";
import { Proposals } from "./proposals/proposals.ts";
import { Records } from "./records/records.ts";
import { readRoutes } from "./routes/reads.ts";
import { runtimeRoutes } from "./routes/runtimes.ts";
import { writeRoutes } from "./routes/writes.ts";
import { Watch } from "./watch.ts";

/** Failures, proposals and experiments, with the routes for people and for runtimes. */
export function fixesFeature(context: Context, options: FixesOptions = {}): Feature {
  const { store, live, retentionMs, report } = context;
  const { proposer, proposeAfter = 5 } = options;
  const records = new Records(store, () => live.publish({ type: "fixes" }));
  const experiments = new Experiments(store, records);
  const proposals = new Proposals(records, { proposer, report });
  const failures = new Failures(store, {
    retentionMs,
    onCounted(failure, countBefore) {
      if (countBefore < proposeAfter && failure.count >= proposeAfter) proposals.volunteer(failure);
    },
  });
  const watch = new Watch(context, records, experiments);
  const parts = { records, experiments, failures, proposals, watch, options };
  return {
    routes: [...runtimeRoutes(parts), ...readRoutes(parts), ...writeRoutes(parts)],
    async close() {
      for (const part of [watch, experiments, failures, proposals]) await part.close();
    },
  };
}
