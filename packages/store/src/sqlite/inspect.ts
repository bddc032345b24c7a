import { statSync } from "node:fs";
import { AgentError } from "@shalejs/core";
import { type Format, readFormat, refusal } from "../sql/format.ts";
import { Connection, type Driver } from "./connection.ts";
import { damaged, faultOf } from "./failures.ts";

/**
 * Refuses a file that cannot be our store, before anything opens it for writing: merely closing
 * such a connection can rewrite a file. Only SQLite reads it, because closing a descriptor of our
 * own would drop the locks of every other connection in this process.
 */
export function inspect(driver: Driver, path: string, format: Format, name: string): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats === undefined) return;
  if (!stats.isFile()) throw refusal(`${name} is not a file. Name one, as in sqlite:./shale.db.`);
  if (stats.size === 0) return;

  const look = (access: "immutable=1" | "mode=ro") => {
    const connection = new Connection(driver, path, access);
    try {
      connection.transaction("DEFERRED", readFormat(format, name));
      // SQLite itself misses a cut within the last page.
      const [page] = connection.query(["PRAGMA store.page_size"]);
      if (stats.size % Number(page?.page_size) !== 0 && access === "mode=ro") throw damaged(name);
    } finally {
      connection.close();
    }
  };

  try {
    // This makes no files beside the file. It takes no locks either, so SQLite's errors prove nothing.
    look("immutable=1");
  } catch (error) {
    if (error instanceof AgentError) throw error;
  }
  try {
    // This sees the write-ahead log too.
    look("mode=ro");
  } catch (error) {
    // A process that died while making the file left a journal, which only a writer can undo.
    if (faultOf(error) !== "read-only") throw error;
  }
}
