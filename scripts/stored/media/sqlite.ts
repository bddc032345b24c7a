import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Database from "libsql";
import type { Medium } from "./medium.ts";

/** What a file's header says, which the `.dump` of the sqlite3 shell would leave out. */
const HEADER = ["journal_mode", "application_id", "user_version"];

export async function sqliteMedium(): Promise<Medium> {
  const folder = await mkdtemp(join(tmpdir(), "shale-samples-"));
  let files = 0;
  return {
    create: async () => `sqlite:${join(folder, `${++files}.db`)}`,
    dump: async (url) => withFile(url, statementsOf),
    async restore(url, file) {
      const sql = await readFile(file, "utf8");
      withFile(url, (database) => database.exec(sql));
    },
    close: () => rm(folder, { recursive: true, force: true }),
  };
}

function withFile<Result>(url: string, work: (database: Database.Database) => Result): Result {
  const database = new Database(url.slice("sqlite:".length));
  try {
    return work(database);
  } finally {
    database.close();
  }
}

function statementsOf(database: Database.Database): string {
  const column = (sql: string) =>
    (database.prepare(sql).raw().all() as unknown[][]).map(([value]) => String(value));
  const rows = column("SELECT name FROM sqlite_schema WHERE type = 'table'").flatMap((table) => {
    const values = column(`SELECT name FROM pragma_table_info('${table}')`)
      .map((name) => `quote("${name}")`)
      .join(" || ', ' || ");
    return column(
      `SELECT 'INSERT INTO ${table} VALUES (' || ${values} || ')' FROM ${table} ORDER BY rowid`,
    );
  });
  const statements = [
    ...HEADER.map((name) => `PRAGMA ${name} = ${column(`PRAGMA ${name}`)}`),
    "BEGIN",
    ...column("SELECT sql FROM sqlite_schema WHERE sql IS NOT NULL"),
    ...rows,
    "COMMIT",
  ];
  return statements.map((statement) => `${statement};\n`).join("");
}
