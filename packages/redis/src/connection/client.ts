import { readFileSync } from "node:fs";
import { isIP } from "node:net";
import type { ConnectionOptions } from "node:tls";
import { decodeText } from "@shalejs/core/toolkit";
import type { Cluster, Redis, RedisOptions } from "ioredis";
import type { RedisAddress } from "./address.ts";
import { loadIoRedis } from "./peers.ts";

export type Client = Redis | Cluster;

export interface ClientOptions {
  /**
   * While Redis is away, commands wait for it without limit, and those that had no answer are sent
   * again, as a BullMQ worker needs. Default: false, so they fail at once and are never repeated.
   */
  patient?: boolean;
  /** Drops a connection that owes an answer and is silent this long. Default: never. */
  silenceMs?: number;
  /** Opens nothing until `connect()`. Default: false. */
  lazy?: boolean;
}

/** Opens a connection that comes back by itself, until `disconnect()`. */
export function createClient(address: RedisAddress, options: ClientOptions = {}): Client {
  const { Cluster, Redis } = loadIoRedis();
  const { patient = false, silenceMs, lazy = false } = options;
  const { host, port, db, username, password, clusterNodes } = address;
  const shared = {
    username,
    password,
    tls: address.tls ? tlsOptions(address) : undefined,
    protocol: 2,
    maintNotifications: "disabled",
    disableClientInfo: true,
    connectionName: "shale",
    socketTimeout: silenceMs,
    // A frozen server never closes its half, and the default would hold the process for 2 s.
    disconnectTimeout: 100,
    maxRetriesPerRequest: patient ? null : 0,
    autoResendUnfulfilledCommands: patient,
    // A failover leaves the connection on the old primary, while its name leads to the new one.
    reconnectOnError: ({ message }) => !clusterNodes && message.includes("READONLY"),
  } satisfies RedisOptions;

  if (clusterNodes) {
    return new Cluster([...clusterNodes], {
      redisOptions: shared,
      lazyConnect: lazy,
      enableOfflineQueue: patient,
      clusterRetryStrategy: retryDelayMs,
      // A certificate is for a node's name, so the name must not be replaced by its address.
      dnsLookup: (name, found) => found(null, name),
      // With no offline queue, the check would be refused whenever it chose a node still connecting.
      enableReadyCheck: patient,
      ...(!patient && { retryDelayOnFailover: 0, retryDelayOnClusterDown: 0 }),
    }).on("error", ignore);
  }
  const client = new Redis({
    ...shared,
    host,
    port,
    db,
    lazyConnect: lazy,
    enableOfflineQueue: patient,
    retryStrategy: retryDelayMs,
  });
  return client.on("error", (error) => {
    // After a SELECT that fails, ioredis would carry on in database 0.
    if (Object(error).command?.name === "select") client.stream.destroy();
  });
}

/** Lets the process end while the client has only an idle connection, or a wait for the next one. */
export function runInBackground(client: Client): void {
  const release = (node: Redis) => node.on("connect", () => node.stream.unref());
  if (isCluster(client)) client.on("+node", release);
  else release(client);
  // ioredis has no option for this timer.
  client.on("reconnecting", () => Reflect.get(client, "reconnectTimeout")?.unref());
}

export function isCluster(client: Client): client is Cluster {
  return client.isCluster;
}

function tlsOptions({ host, caFile, clusterNodes }: RedisAddress): ConnectionOptions {
  return {
    // Hosted servers are told apart by this name, which Node does not send unasked.
    servername: isIP(host) || clusterNodes ? undefined : host,
    ca: caFile === undefined ? undefined : readAuthority(caFile),
  };
}

function readAuthority(file: string): string {
  try {
    return decodeText(readFileSync(file), file);
  } catch (cause) {
    throw new TypeError(`The Redis URL's ca cannot be read: ${Object(cause).message}`, { cause });
  }
}

function retryDelayMs(attempt: number): number {
  return Math.min(25 * 2 ** attempt, 1000) * (0.5 + Math.random() / 2);
}

/** An error that nothing listens for is printed, once for each attempt to connect. */
function ignore(): void {}
