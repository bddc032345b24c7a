import type { Database, Steps } from "@shalejs/store/sql";
import { dropFigures } from "../figures/table.ts";
import { dropAgents } from "../prefactor/tables.ts";
import { deleteRuns } from "../runs/runs-table.ts";
import { RUNS_LOCK } from "../storage/open.ts";

const BATCH_RUNS = 500;
const BATCH_PARTS = 5000;

export interface Retention {
  readonly retentionMs: number;
  readonly maxRuns: number;
}

/** Deletes what is too old or too much, in short transactions. It gives each one's run ids. */
export async function* sweep(
  database: Database,
  { retentionMs, maxRuns }: Retention,
): AsyncIterable<readonly string[]> {
  const before = Math.max(0, Date.now() - retentionMs);
  const [surplus] =
    maxRuns === Infinity
      ? []
      : await database.read([
          `SELECT updated_at, id FROM shale_dashboard_runs ORDER BY updated_at DESC, id DESC
           LIMIT 1 OFFSET @maxRuns`,
          { maxRuns },
        ]);
  const through =
    surplus && Number(surplus.updated_at) >= before
      ? { at: Number(surplus.updated_at), id: surplus.id as string }
      : { at: before, id: "" };

  for (let hasMore = true; hasMore; ) {
    const batch = await database.write(RUNS_LOCK, function* () {
      const ids = yield* dropRuns(through);
      const others = [yield* dropFigures(before), yield* dropAgents(before)];
      return { ids, hasMore: ids.length > 0 || others.includes(true) };
    });
    hasMore = batch.hasMore;
    yield batch.ids;
  }
}

function* dropRuns(through: { at: number; id: string }): Steps<string[]> {
  const rows = yield [
    `SELECT id, parts FROM shale_dashboard_runs WHERE (updated_at, id) <= (@at, @id)
     ORDER BY updated_at, id LIMIT ${BATCH_RUNS}`,
    through,
  ];
  const ids: string[] = [];
  let parts = 0;
  for (const row of rows) {
    if (parts >= BATCH_PARTS) break;
    ids.push(row.id as string);
    parts += Number(row.parts);
  }
  yield* deleteRuns(ids);
  return ids;
}
