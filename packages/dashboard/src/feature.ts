import type { Awaitable, Store } from "@shalejs/core";
import type { Database } from "@shalejs/store/sql";
import type { Route } from "./http/route.ts";
import type { Live } from "./live/live.ts";

/** What the parts of the server share. */
export interface Context {
  /** The Store in the dashboard's database. */
  readonly store: Store;
  /** The same database, for the tables in `storage/format.ts`. */
  readonly database: Database;
  readonly live: Live;
  /** How long runs are kept. */
  readonly retentionMs: number;
  /** Logs a failure of work that no request waits for. */
  report(error: unknown): void;
}

/** A part of the server. It is closed after the last request and before the database. */
export interface Feature {
  readonly routes: readonly Route[];
  close?(): Awaitable<void>;
}
