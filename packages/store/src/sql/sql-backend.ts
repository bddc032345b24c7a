import type { Backend, Place } from "../backend.ts";
import type { Database, Steps } from "./database.ts";
import {
  deleteEntry,
  entryOf,
  putEntry,
  selectEntries,
  selectEntry,
  selectNearest,
} from "./entries.ts";
import { appendToLog, deleteLog, selectRecords, trimLog } from "./logs.ts";
import { keyOf, pageOf } from "./rows.ts";
import { Sweeper } from "./sweeper.ts";

/** The store on SQLite or Postgres. A read is one statement, and a write is one transaction. */
export function sqlBackend(database: Database): Backend {
  const { dialect } = database;
  const sweeper = new Sweeper(database);

  async function write<Result>(place: Place, steps: () => Steps<Result>): Promise<Result> {
    const result = await database.write(place.namespace + place.key, steps);
    sweeper.nudge();
    return result;
  }

  return {
    put: (place, entry) => write(place, () => putEntry(dialect, place, entry)),
    delete: (place, ifVersion) => write(place, () => deleteEntry(place, ifVersion)),
    append: (place, records) => write(place, () => appendToLog(dialect, place, records)),
    trim: (place, through) => write(place, () => trimLog(dialect, place, through)),
    deleteLog: (place, ifLast) => write(place, () => deleteLog(place, ifLast)),

    async get(place) {
      const [row] = await database.read(selectEntry(place));
      return row && entryOf(row);
    },
    async list(namespace, range, contains) {
      const rows = await database.read(selectEntries(dialect, namespace, range, contains));
      return rows.map(entryOf);
    },
    async nearest(namespace, query) {
      const rows = await database.read(selectNearest(dialect, namespace, query));
      return rows.map((row) => ({
        ...entryOf(row),
        model: row.model as string,
        distance: Number(row.distance),
      }));
    },
    async read(place, page) {
      const rows = await database.read(selectRecords(place, page));
      return rows.map((row) => ({ position: Number(row.position), text: row.value as string }));
    },
    async listLogs(namespace, range) {
      const select = "SELECT key, last, updated_at FROM shale_logs WHERE";
      const rows = await database.read(pageOf([select], namespace, range));
      return rows.map((row) => ({
        key: keyOf(row),
        last: Number(row.last),
        updatedAt: Number(row.updated_at),
      }));
    },

    async close() {
      await sweeper.finished();
      await database.close();
    },
  };
}
