import { type Format, refusal } from "../sql/format.ts";

export const POSTGRES_FORMAT: Format = {
  migrations: [
    [
      "CREATE TABLE shale_format (version integer NOT NULL)",
      "INSERT INTO shale_format VALUES (0)",
      "CREATE SEQUENCE shale_versions",
      `CREATE TABLE shale_entries (
         namespace text COLLATE "C" NOT NULL,
         key bytea NOT NULL,
         version bigint NOT NULL,
         updated_at bigint NOT NULL,
         expires_at bigint,
         model text,
         embedding real[],
         value text NOT NULL,
         PRIMARY KEY (namespace, key)
       )`,
      `CREATE TABLE shale_logs (
         id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
         namespace text COLLATE "C" NOT NULL,
         key bytea NOT NULL,
         last bigint NOT NULL,
         trimmed bigint NOT NULL,
         updated_at bigint NOT NULL,
         expires_at bigint,
         UNIQUE (namespace, key)
       )`,
      `CREATE TABLE shale_records (
         log bigint NOT NULL REFERENCES shale_logs ON DELETE CASCADE,
         position bigint NOT NULL,
         value text NOT NULL,
         PRIMARY KEY (log, position)
       )`,
      "CREATE INDEX ON shale_entries (expires_at) WHERE expires_at IS NOT NULL",
      "CREATE INDEX ON shale_logs (expires_at) WHERE expires_at IS NOT NULL",
    ],
  ],

  *read(name) {
    const [server] = yield ["SELECT current_setting('server_encoding') AS encoding"];
    if (server?.encoding !== "UTF8" && server?.encoding !== "SQL_ASCII") {
      throw refusal(`${name} has the encoding ${server?.encoding}, and needs UTF8.`);
    }
    const columns = yield [
      `SELECT relname, attname FROM pg_class
       JOIN pg_namespace ON pg_namespace.oid = relnamespace
       JOIN pg_attribute ON attrelid = pg_class.oid
       WHERE nspname = current_schema() AND relname IN
         ('shale_format', 'shale_versions', 'shale_entries', 'shale_logs', 'shale_records')`,
    ];
    if (columns.length === 0) return 0;
    if (columns.some((row) => row.relname === "shale_format" && row.attname === "version")) {
      const [format] = yield ["SELECT version FROM shale_format"];
      if (Number(format?.version) > 0) return Number(format?.version);
    }
    throw refusal(
      `${name} has a table ${columns[0]?.relname} that is not Shale's. ` +
        "Use another database or schema.",
    );
  },

  mark: (version) => `UPDATE shale_format SET version = ${version}`,
};
