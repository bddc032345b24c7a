import type { Context, Feature } from "../feature.ts";
import { otlpRoutes } from "../otlp/routes.ts";
import { prefactorRoutes } from "../prefactor/routes.ts";
import { refreshStale } from "../runs/runs-table.ts";
import { RUNS_LOCK } from "../storage/open.ts";
import { Chore } from "./chore.ts";
import { Intake } from "./intake.ts";
import { type Retention, sweep } from "./retention.ts";

const REFRESH_MS = 500;
const SWEEP_MS = 60_000;

/** All that writes runs: the routes that take them in, and the work that keeps them in order. */
export function ingestFeature(
  { database, live, report }: Context,
  limits: Retention & { readonly maxPendingBytes: number },
): Feature {
  async function* refreshAll() {
    // Or a run that keeps growing would keep this going.
    const before = Date.now();
    for (;;) {
      const id = await database.write(RUNS_LOCK, () => refreshStale(before));
      if (id === undefined) return;
      yield live.runsChanged([id]);
    }
  }

  async function* sweepAll() {
    sweeper.request();
    // A server that was killed may have left runs to be summed up.
    refresher.request();
    for await (const ids of sweep(database, limits)) yield live.runsChanged(ids);
  }

  const refresher = new Chore(refreshAll, REFRESH_MS, report);
  const sweeper = new Chore(sweepAll, SWEEP_MS, report);
  const intake = new Intake(database, limits.maxPendingBytes, ({ runIds, hasStale }) => {
    live.runsChanged(runIds);
    if (hasStale) refresher.request();
  });
  sweeper.request();

  return {
    routes: [...otlpRoutes(intake), ...prefactorRoutes(database, intake)],
    async close() {
      await Promise.all([intake.settled(), sweeper.close(), refresher.close()]);
    },
  };
}
