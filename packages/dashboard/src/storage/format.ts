import type { Database, Format } from "@shalejs/store/sql";

/** What differs between the two databases when tables are made. */
const TERMS = {
  sqlite: {
    schema: "store.",
    key: "TEXT",
    number: "REAL",
    tables: "SELECT name FROM store.sqlite_schema WHERE",
  },
  postgres: {
    schema: "",
    key: 'text COLLATE "C"',
    number: "double precision",
    tables: `SELECT * FROM (SELECT tablename AS name FROM pg_tables
             WHERE schemaname = current_schema()) AS tables WHERE`,
  },
};

/** The dashboard's tables. They sit beside the store's, with a version of their own. */
export function dashboardFormat(kind: Database["kind"]): Format {
  const { schema, key, number, tables } = TERMS[kind];
  const table = (name: string, columns: string) =>
    `CREATE TABLE ${schema}shale_dashboard_${name} (${columns})`;
  const index = (name: string, purpose: string, definition: string) =>
    `CREATE INDEX ${schema}shale_dashboard_${name}_${purpose} ON shale_dashboard_${name} ${definition}`;

  return {
    owner: "@shalejs/dashboard",
    migrations: [
      [
        table("format", "version integer NOT NULL"),
        "INSERT INTO shale_dashboard_format VALUES (0)",
        table(
          "parts",
          `run_id ${key} NOT NULL, source ${key} NOT NULL, id ${key} NOT NULL,
           started_at ${number} NOT NULL, head text NOT NULL, body text NOT NULL,
           PRIMARY KEY (run_id, source, id)`,
        ),
        index("parts", "recorded", "(id) WHERE source = 'recorded'"),
        table(
          "runs",
          `id ${key} PRIMARY KEY, started_at ${number} NOT NULL, updated_at ${number} NOT NULL,
           status ${key} NOT NULL, session_id ${key}, user_id ${key},
           parts integer NOT NULL, stale integer NOT NULL,
           input_tokens ${number} NOT NULL, output_tokens ${number} NOT NULL,
           cost_usd ${number} NOT NULL,
           tags text NOT NULL, words text NOT NULL, summary text NOT NULL, calls text NOT NULL`,
        ),
        index("runs", "start", "(started_at, id)"),
        index("runs", "update", "(updated_at, id)"),
        index("runs", "session", "(session_id, started_at, id) WHERE session_id IS NOT NULL"),
        index("runs", "user", "(user_id, started_at, id) WHERE user_id IS NOT NULL"),
        index("runs", "status", "(status, started_at, id) WHERE status <> 'complete'"),
        index("runs", "stale", "(updated_at) WHERE stale = 1"),
        table("figures", `key ${key} PRIMARY KEY, tally text NOT NULL`),
        table(
          "agents",
          `key ${key} PRIMARY KEY, kept_from ${number} NOT NULL, value text NOT NULL`,
        ),
        index("agents", "age", "(kept_from)"),
      ],
    ],
    *read() {
      const [made] = yield [`${tables} name = 'shale_dashboard_format'`];
      if (made === undefined) return 0;
      const [format] = yield ["SELECT version FROM shale_dashboard_format"];
      return Number(format?.version);
    },
    mark: (version) => `UPDATE shale_dashboard_format SET version = ${version}`,
  };
}
