import type Pg from "pg";
import { loadPeer } from "../peer.ts";

/** One store's share of the pool for a URL. */
export interface Lease {
  readonly pool: Pg.Pool;
  /** Names the database in errors, without the password. */
  readonly name: string;
  release(): Promise<void>;
}

export interface PoolOptions {
  readonly timeoutMs: number;
  readonly maxConnections: number;
}

/** Holds a pool only while a store on its URL is open. */
const pools = new Map<string, { pool: Pg.Pool; name: string; stores: number }>();

/** An `@` past the host means that a `/`, `?` or `#` cut the password, and spilled it there. */
const CUT_PASSWORD = /^[^/]*\/\/[^/?#]*[/?#][^=]*@/;

export function leasePool(url: string, { timeoutMs, maxConnections }: PoolOptions): Lease {
  const shared = pools.get(url) ?? createPool(url);
  pools.set(url, shared);
  shared.stores++;
  const { pool, name } = shared;
  const { options } = pool;
  options.max = Math.max(options.max, maxConnections);
  options.connectionTimeoutMillis = Math.max(options.connectionTimeoutMillis ?? 0, timeoutMs);
  return {
    pool,
    name,
    async release() {
      if (--shared.stores > 0) return;
      pools.delete(url);
      await pool.end();
    },
  };
}

function createPool(connectionString: string) {
  const pg = loadPeer<typeof Pg>("pg", "A postgres:// store");
  const name = nameOf(pg, connectionString);
  const pool = new pg.Pool({
    connectionString,
    Client: closingOnFailure(pg),
    max: 1,
    keepAlive: true,
    allowExitOnIdle: true,
    fallback_application_name: "shale",
  });
  // Without a listener, a lost connection would end the process. Its query fails by itself, and
  // the pool drops it.
  pool.on("error", () => {});
  pool.on("connect", (client) => client.on("error", () => {}));
  return { pool, name, stores: 0 };
}

/**
 * When pg itself gives up a login, as for a missing password, it leaves the socket open. That holds
 * the process, and one of the server's connections, until the server's own limit of a minute.
 */
function closingOnFailure(pg: typeof Pg): Pg.PoolConfig["Client"] {
  return class extends pg.Client {
    constructor(config?: Pg.ClientConfig) {
      super(config);
      this.connection.on("error", () => this.connection.stream.destroy());
    }
  } as Pg.PoolConfig["Client"];
}

function nameOf(pg: typeof Pg, connectionString: string): string {
  const advice =
    "Write postgres://USER:PASSWORD@HOST:PORT/DATABASE, with each part percent-encoded.";
  const malformed = new TypeError(`The Postgres URL is malformed. ${advice}`);
  if (!/^\w+:\/\//.test(connectionString) || CUT_PASSWORD.test(connectionString)) throw malformed;
  try {
    const { host, port, database = "" } = new pg.Client({ connectionString });
    return `The store at postgres://${host}:${port}/${database}`;
  } catch (error) {
    // A parser's error may quote the URL. One about a certificate's file does not.
    throw Object(error).syscall === undefined ? malformed : error;
  }
}
