import { AgentError } from "@shalejs/core";
import { after } from "@shalejs/core/toolkit";
import type Pg from "pg";
import { numbered, type Row, type Statement } from "../sql/database.ts";
import { cancelStatement } from "./cancel.ts";
import type { Lease } from "./pools.ts";

export type Query = (statement: Statement) => Promise<Row[]>;

/** The server's clock, so that hosts agree on what has expired. */
const NOW = "CAST(floor(extract(epoch FROM statement_timestamp()) * 1000) AS bigint)";

/** The classes of SQLSTATE that waiting does not cure: a wrong password, database, right or SQL. */
const LASTING = /^(0A|22|23|28|3D|3F|42|54)...$/;
/** The same for pg's own refusals, which have no code: a missing password, or a server without TLS. */
const LASTING_TEXT = /^SASL: |does not support SSL/;

/**
 * Lends `work` a connection. It fails as `unavailable` once the time is up, whatever the network
 * does, and a connection on which anything failed is closed and not lent again.
 */
export async function withConnection<Result>(
  { pool, name }: Lease,
  timeoutMs: number,
  work: (query: Query) => Promise<Result>,
): Promise<Result> {
  let stopTimer = () => {};
  let isLate = false;
  const deadline = new Promise<never>((_resolve, reject) => {
    stopTimer = after(timeoutMs, () => {
      isLate = true;
      reject(new Error(`no answer within ${timeoutMs} ms (timeoutMs)`));
    });
  });
  let isBroken = false;
  const inTime = <T>(pending: Promise<T>) =>
    Promise.race([pending, deadline]).catch((error) => {
      isBroken = true;
      throw unavailable(name, error);
    });

  const connecting = pool.connect();
  let client: Pg.PoolClient | undefined;
  try {
    const connected = await inTime(connecting);
    client = connected;
    return await work(async ([sql, parameters = {}]) => {
      if (isBroken) throw unavailable(name, new Error("the connection is closed"));
      const { text, names } = numbered(sql.replaceAll("@now", NOW), "$");
      // A statement without a name leaves nothing on the connection, so a pooler may pass it on.
      const values = names.map((parameter) => parameters[parameter]);
      return (await inTime(connected.query(text, values))).rows;
    });
  } finally {
    stopTimer();
    if (!client) connecting.then((late) => late.release()).catch(() => {});
    // In this order, since a pooler passes on a cancel only for a client that is still connected.
    else if (isLate) void cancelStatement(client).then(() => client?.release(true));
    else client.release(isBroken);
  }
}

/** The driver's error is not kept as the cause, since it may lead to the URL or quote a value. */
function unavailable(name: string, error: unknown): AgentError {
  const { message, code } = Object(error) as { message?: string; code?: string };
  return new AgentError("unavailable", `${name} failed: ${message || code}.`, {
    retryable: code ? !LASTING.test(code) : !LASTING_TEXT.test(message ?? ""),
    details: code === undefined ? undefined : { code },
    expose: false,
  });
}
