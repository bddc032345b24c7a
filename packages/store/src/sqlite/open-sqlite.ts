import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { setImmediate as turn } from "node:timers/promises";
import type { Database, Dialect } from "../sql/database.ts";
import { type Format, migrate } from "../sql/format.ts";
import { Connection } from "./connection.ts";
import { patiently } from "./failures.ts";
import { SQLITE_FORMAT } from "./format.ts";
import { groupCommit } from "./group-commit.ts";
import { inspect } from "./inspect.ts";

const DIALECT: Dialect = {
  nextVersion: "UPDATE shale_versions SET version = version + 1 RETURNING version",
  // A writer has the whole file to itself.
  holdRows: "",
  skipHeldRows: "",
  contains: "instr(value, @contains) > 0",
  distance: "vector_distance_cos(embedding, @vector)",
  vector: (vector) => Buffer.from(vector.buffer),
};

const SETTINGS = `
  PRAGMA store.journal_mode = WAL;
  PRAGMA store.synchronous = FULL;
  PRAGMA store.journal_size_limit = ${16 * 2 ** 20};
  PRAGMA foreign_keys = ON`;

export async function openSqlite(
  path: string,
  timeoutMs: number,
  format: Format = SQLITE_FORMAT,
): Promise<Database> {
  const { default: driver } = await import("libsql");
  const name = `The store at ${JSON.stringify(path)}`;
  const attempt = <T>(work: () => T) => patiently(name, timeoutMs, work);

  const connection = await attempt(() => {
    inspect(driver, path, format, name);
    mkdirSync(dirname(path), { recursive: true });
    return new Connection(driver, path, "mode=rwc");
  });
  const database: Database = {
    kind: "sqlite",
    name,
    dialect: DIALECT,
    // libsql frees a statement's rows only between turns of the event loop.
    read: (statement) => turn().then(() => attempt(() => connection.query(statement))),
    write: groupCommit(connection, attempt),
    close: async () => connection.close(),
  };
  try {
    await attempt(() => connection.exec(SETTINGS));
    await migrate(database, format, name);
    return database;
  } catch (error) {
    connection.close();
    throw error;
  }
}
