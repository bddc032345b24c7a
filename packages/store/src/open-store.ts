import { homedir } from "node:os";
import { resolve } from "node:path";
import type { Store } from "@shalejs/core";
import { checkOptions } from "@shalejs/core/toolkit";
import { StoreFront } from "./front.ts";
import { memoryStore } from "./memory/memory-store.ts";
import { STORE_RULES, type StoreOptions } from "./options.ts";
import { openPostgres } from "./postgres/open-postgres.ts";
import type { Database } from "./sql/database.ts";
import { sqlBackend } from "./sql/sql-backend.ts";
import { openSqlite } from "./sqlite/open-sqlite.ts";

/**
 * Opens the store at `memory:`, `sqlite:PATH` or `postgres://…`, and makes or migrates its tables.
 *
 * @example
 * await using store = await openStore("sqlite:./shale.db");
 */
export async function openStore(url: string, options: StoreOptions = {}): Promise<Store> {
  checkOptions("openStore", options, STORE_RULES);
  const { scheme, rest } = partsOf(url);
  if (scheme.toLowerCase() !== "memory") return (await openSqlStore(url, options)).store;
  if (rest === "" || rest === "//") {
    return memoryStore({ embedder: options.embedder, maxBytes: options.maxBytes });
  }
  throw new TypeError('A memory store has no name. Its URL is "memory:".');
}

/** A store and the database under it. Closing the store closes both. */
export interface SqlStore {
  readonly store: Store;
  readonly database: Database;
}

/** Opens `sqlite:PATH` or `postgres://…` for a package that keeps tables beside the store's. */
export async function openSqlStore(url: string, options: StoreOptions = {}): Promise<SqlStore> {
  const database = await openDatabase(url, options);
  return { store: new StoreFront(sqlBackend(database), options.embedder), database };
}

function partsOf(url: string): { address: string; scheme: string; rest: string } {
  // A URL that was read from a file tends to come with a line end.
  const address = String(url).trim();
  const [, scheme = "", rest = ""] = /^([a-z][a-z\d+.-]*):(.*)$/is.exec(address) ?? [];
  return { address, scheme, rest };
}

function openDatabase(url: string, options: StoreOptions): Promise<Database> {
  const { timeoutMs = 10_000, maxConnections = 10 } = options;
  const { address, scheme, rest } = partsOf(url);
  switch (scheme.toLowerCase()) {
    case "sqlite":
      return openSqlite(pathOf(rest), timeoutMs);
    case "postgres":
    case "postgresql":
      return openPostgres(address, { timeoutMs, maxConnections });
    default:
      // The rest of the URL may hold a password.
      throw new TypeError(
        `A store's URL is memory:, sqlite:PATH or postgres://…${scheme && `, not ${scheme}:…`}.`,
      );
  }
}

const NOT_A_FILE = /^(:memory:|~)?$|[/\\]$|\0/;
/** What SQLite's own URIs have. Taken as part of a name, it would open a new, empty store. */
const URI_PARTS = /^file:|\?\w+=/i;

function pathOf(rest: string): string {
  const path = rest.replace(/^\/\//, "");
  const example = 'as in "sqlite:./shale.db"';
  if (NOT_A_FILE.test(path)) {
    throw new TypeError(`A SQLite store needs a file, ${example}. Or use "memory:".`);
  }
  if (URI_PARTS.test(path)) {
    throw new TypeError(`A SQLite store takes a plain path with no parameters, ${example}.`);
  }
  return resolve(path.replace(/^~(?=[/\\])/, () => homedir()));
}
