import type { Database } from "./database.ts";

const INTERVAL_MS = 60_000;
const BATCH_ROWS = 200;

/** Deletes expired rows in small batches. Writes set it off, so it needs no timer. */
export class Sweeper {
  readonly #database: Database;
  #dueAt = 0;
  #sweep: Promise<void> = Promise.resolve();

  constructor(database: Database) {
    this.#database = database;
  }

  nudge(): void {
    if (Date.now() < this.#dueAt) return;
    this.#dueAt = Infinity;
    // Reads pass over expired rows, so a sweep that fails costs only space until the next.
    this.#sweep = this.#deleteBatch()
      .catch(() => false)
      .then((hasMore) => {
        this.#dueAt = hasMore ? 0 : Date.now() + INTERVAL_MS;
      });
  }

  finished(): Promise<void> {
    return this.#sweep;
  }

  #deleteBatch(): Promise<boolean> {
    const { skipHeldRows } = this.#database.dialect;
    return this.#database.write("sweep", function* () {
      let hasMore = false;
      for (const table of ["shale_entries", "shale_logs"]) {
        const deleted = yield [
          `DELETE FROM ${table} WHERE (namespace, key) IN (
             SELECT namespace, key FROM ${table} WHERE expires_at <= @now
             ORDER BY expires_at LIMIT ${BATCH_ROWS} ${skipHeldRows}
           ) RETURNING 1`,
        ];
        hasMore ||= deleted.length === BATCH_ROWS;
      }
      return hasMore;
    });
  }
}
