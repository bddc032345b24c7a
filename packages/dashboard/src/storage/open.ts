import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { migrate, openSqlStore, type SqlStore } from "@shalejs/store/sql";
import { dashboardFormat } from "./format.ts";

/** Every change to runs holds this lock, so several servers may share a database. */
export const RUNS_LOCK = "dashboard runs";

/** Trace ids are random, so each transaction changes pages all over the indexes. */
const SQLITE_TUNING = [
  // The undo log of a transaction's steps would otherwise be a temporary file.
  "temp_store = MEMORY",
  "store.cache_size = -65536",
  "wal_autocheckpoint = 4000",
];

export interface Storage extends SqlStore {
  close(): Promise<void>;
}

/** Opens the database and brings its tables up to date. `memory:` is a file that `close` deletes. */
export async function openStorage(url: string): Promise<Storage> {
  const isScratch = /^memory:(\/\/)?$/i.test(url.trim());
  const folder = isScratch ? await mkdtemp(join(tmpdir(), "shale-dashboard-")) : undefined;
  let opened: SqlStore | undefined;
  const close = async () => {
    await opened?.store.close();
    if (folder) await rm(folder, { recursive: true, force: true });
  };
  try {
    opened = await openSqlStore(folder ? `sqlite:${join(folder, "dashboard.db")}` : url);
    const { database } = opened;
    if (database.kind === "sqlite") {
      for (const setting of SQLITE_TUNING) await database.read([`PRAGMA ${setting}`]);
    }
    await migrate(database, dashboardFormat(database.kind), database.name);
    return { ...opened, close };
  } catch (error) {
    await close();
    throw error;
  }
}
