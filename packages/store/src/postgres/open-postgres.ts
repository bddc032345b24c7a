import { createHash } from "node:crypto";
import type { Database, Steps } from "../sql/database.ts";
import { type Format, migrate } from "../sql/format.ts";
import { dialectOf } from "./dialect.ts";
import { POSTGRES_FORMAT } from "./format.ts";
import { leasePool, type PoolOptions } from "./pools.ts";
import { type Query, withConnection } from "./session.ts";

export async function openPostgres(
  url: string,
  options: PoolOptions,
  format: Format = POSTGRES_FORMAT,
): Promise<Database> {
  const { timeoutMs } = options;
  const lease = leasePool(url, options);
  try {
    const database: Database = {
      kind: "postgres",
      name: lease.name,
      dialect: await withConnection(lease, timeoutMs, dialectOf),
      read: (statement) => withConnection(lease, timeoutMs, (query) => query(statement)),
      write: (lock, steps) =>
        withConnection(lease, timeoutMs, (query) =>
          transaction(query, beginning(lock, timeoutMs), steps()),
        ),
      close: lease.release,
    };
    await migrate(database, format, lease.name);
    return database;
  } catch (error) {
    await lease.release();
    throw error;
  }
}

async function transaction<Result>(
  query: Query,
  begin: string,
  steps: Steps<Result>,
): Promise<Result> {
  try {
    await query([begin]);
    let step = steps.next();
    while (!step.done) step = steps.next(await query(step.value));
    await query(["COMMIT"]);
    return step.value;
  } catch (error) {
    // If this fails too, the connection is closed, which also rolls back.
    await query(["ROLLBACK"]).catch(() => {});
    throw error;
  }
}

/**
 * Every setting and lock here ends with the transaction, as a transaction pooler requires. The
 * time limits free the lock of a client that vanished, and a commit always waits for the disk.
 */
function beginning(lock: string, timeoutMs: number): string {
  const id = createHash("sha256").update(lock).digest().readBigInt64BE();
  return `BEGIN ISOLATION LEVEL READ COMMITTED;
    SET LOCAL statement_timeout = ${Math.ceil(timeoutMs)};
    SET LOCAL idle_in_transaction_session_timeout = ${Math.ceil(timeoutMs)};
    SELECT set_config('synchronous_commit', 'on', true)
      WHERE current_setting('synchronous_commit') = 'off';
    SELECT pg_advisory_xact_lock(${id})`;
}
