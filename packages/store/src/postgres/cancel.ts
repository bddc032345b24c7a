import { connect } from "node:net";
import type Pg from "pg";

const CANCEL_REQUEST = 80_877_102;
const MAX_WAIT_MS = 1000;

/**
 * Asks the server to stop a connection's statement, and resolves whether or not it heard. Closing the
 * connection is not enough: Postgres notices that only once it has an answer to send, so abandoned
 * reads would pile up beyond the size of the pool. pg has no public way to do this.
 */
export function cancelStatement(client: Pg.PoolClient): Promise<void> {
  const { host, port, processID, secretKey } = client as unknown as Pg.Client & BackendKey;
  const request = Buffer.alloc(16);
  for (const [index, field] of [request.length, CANCEL_REQUEST, processID, secretKey].entries()) {
    request.writeInt32BE(field, 4 * index);
  }
  const place = host.startsWith("/") ? { path: `${host}/.s.PGSQL.${port}` } : { host, port };
  return new Promise((resolve) => {
    const socket = connect({ ...place, timeout: MAX_WAIT_MS });
    socket.on("timeout", () => socket.destroy());
    socket.on("error", () => {});
    socket.on("close", () => resolve());
    socket.resume().write(request);
  });
}

interface BackendKey {
  readonly processID: number;
  readonly secretKey: number;
}
