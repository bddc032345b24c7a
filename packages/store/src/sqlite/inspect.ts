import { accessSync, constants, realpathSync, type Stats, statSync } from "node:fs";
import { dirname } from "node:path";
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
  if (statOf(path) === undefined) {
    if (statOf(dirname(path))) checkAccess(dirname(path), "its folder", name);
    return;
  }
  const file = realpathSync(path);
  const log = statOf(`${file}-wal`);
  const stats = statSync(file);
  if (!stats.isFile()) throw refusal(`${name} is not a file. Name one, as in sqlite:./shale.db.`);
  checkAccess(file, "the file", name);
  checkAccess(dirname(file), "its folder", name);
  if (stats.size === 0 && log?.size) throw damaged(name);
  if (stats.size === 0) return;

  function look(access: "immutable=1" | "mode=ro"): void {
    const connection = new Connection(driver, file, access);
    try {
      connection.transaction("DEFERRED", readFormat(format, name));
      // SQLite itself misses a cut within the last page.
      const [page] = connection.query(["PRAGMA store.page_size"]);
      if (stats.size % Number(page?.page_size) !== 0) throw damaged(name);
    } finally {
      connection.close();
    }
  }

  let verdict: unknown;
  try {
    // This makes no files beside the file. It takes no locks either, so it judges only one at rest.
    look("immutable=1");
  } catch (error) {
    verdict = error;
  }
  const isInUse = log ?? statOf(`${file}-wal`) ?? statOf(`${file}-journal`);
  try {
    if (isInUse || statSync(file).mtimeMs !== stats.mtimeMs) {
      look("mode=ro");
      return;
    }
  } catch (error) {
    // A crash may leave a journal that only a writer can undo. Then the first verdict stands.
    if (faultOf(error) !== "read-only") throw error;
  }
  if (verdict !== undefined) throw verdict;
}

/** SQLite would not say why it failed, or would open the file to read and leave its log behind. */
function checkAccess(path: string, what: string, name: string): void {
  try {
    accessSync(path, constants.R_OK | constants.W_OK);
  } catch (cause) {
    const problem = `this process may not read and write ${what} (${Object(cause).code})`;
    throw new AgentError("unavailable", `${name} cannot be used: ${problem}.`, {
      cause,
      retryable: false,
      expose: false,
    });
  }
}

function statOf(path: string): Stats | undefined {
  return statSync(path, { throwIfNoEntry: false });
}
