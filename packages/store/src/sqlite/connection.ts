import { pathToFileURL } from "node:url";
import type Libsql from "libsql";
import { numbered, type Row, type Statement, type Steps } from "../sql/database.ts";

export type Driver = typeof Libsql;

/**
 * One connection to a file, which SQL knows as `store`. The file is attached to an empty database,
 * because libsql's `close` lets go of a file only once the garbage collector has taken every
 * statement, while DETACH does so at once.
 */
export class Connection {
  readonly #database: Libsql.Database;
  /** The store has a fixed set of statements, which bounds this. */
  readonly #prepared = new Map<string, { statement: Libsql.Statement; names: string[] }>();

  constructor(driver: Driver, path: string, access: "mode=rwc" | "mode=ro" | "immutable=1") {
    this.#database = new driver(":memory:");
    const uri = `${pathToFileURL(path)}?${access}`;
    try {
      this.#database.exec(`ATTACH '${uri.replaceAll("'", "''")}' AS store`);
    } catch (error) {
      this.#database.close();
      throw error;
    }
  }

  query([sql, parameters = {}]: Statement): Row[] {
    let prepared = this.#prepared.get(sql);
    if (prepared === undefined) {
      const { text, names } = numbered(sql, "?");
      prepared = { statement: this.#database.prepare(text), names };
      this.#prepared.set(sql, prepared);
    }
    const values = prepared.names.map((name) => (name === "now" ? Date.now() : parameters[name]));
    return prepared.statement.all(values) as Row[];
  }

  transaction<Result>(kind: "DEFERRED" | "IMMEDIATE", steps: Steps<Result>): Result {
    this.exec(`BEGIN ${kind}`);
    try {
      let step = steps.next();
      while (!step.done) step = steps.next(this.query(step.value));
      this.exec("COMMIT");
      return step.value;
    } catch (error) {
      if (this.#database.inTransaction) this.exec("ROLLBACK");
      throw error;
    }
  }

  exec(sql: string): void {
    this.#database.exec(sql);
  }

  close(): void {
    this.#prepared.clear();
    this.exec("DETACH store");
    this.#database.close();
  }
}
