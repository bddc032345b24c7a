import { type Format, refusal } from "../sql/format.ts";

/** "SHLE", in the file's header. */
const APPLICATION_ID = 0x53484c45;

export const SQLITE_FORMAT: Format = {
  migrations: [
    [
      `PRAGMA store.application_id = ${APPLICATION_ID}`,
      "CREATE TABLE store.shale_versions (version INTEGER NOT NULL) STRICT",
      "INSERT INTO shale_versions VALUES (0)",
      `CREATE TABLE store.shale_entries (
         namespace TEXT NOT NULL,
         key BLOB NOT NULL,
         version INTEGER NOT NULL,
         updated_at INTEGER NOT NULL,
         expires_at INTEGER,
         model TEXT,
         embedding BLOB,
         value TEXT NOT NULL,
         PRIMARY KEY (namespace, key)
       ) STRICT`,
      `CREATE TABLE store.shale_logs (
         id INTEGER PRIMARY KEY,
         namespace TEXT NOT NULL,
         key BLOB NOT NULL,
         last INTEGER NOT NULL,
         trimmed INTEGER NOT NULL,
         updated_at INTEGER NOT NULL,
         expires_at INTEGER,
         UNIQUE (namespace, key)
       ) STRICT`,
      `CREATE TABLE store.shale_records (
         log INTEGER NOT NULL REFERENCES shale_logs ON DELETE CASCADE,
         position INTEGER NOT NULL,
         value TEXT NOT NULL,
         PRIMARY KEY (log, position)
       ) STRICT`,
      `CREATE INDEX store.shale_entries_expiry ON shale_entries (expires_at)
       WHERE expires_at IS NOT NULL`,
      "CREATE INDEX store.shale_logs_expiry ON shale_logs (expires_at) WHERE expires_at IS NOT NULL",
    ],
  ],

  *read(name) {
    const [table] = yield ["SELECT name FROM store.sqlite_schema LIMIT 1"];
    const [owner] = yield ["PRAGMA store.application_id"];
    const [format] = yield ["PRAGMA store.user_version"];
    const version = Number(format?.user_version);
    if (owner?.application_id === APPLICATION_ID && version > 0) return version;
    if (owner?.application_id === 0 && version === 0 && table === undefined) return 0;
    throw refusal(`${name} is another program's SQLite database. Give the store its own file.`);
  },

  mark: (version) => `PRAGMA store.user_version = ${version}`,
};
