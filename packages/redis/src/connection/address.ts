import { printable } from "@shalejs/core/toolkit";

export interface Endpoint {
  readonly host: string;
  readonly port: number;
}

/** What a `redis://` or `rediss://` URL says. */
export interface RedisAddress extends Endpoint {
  /** Names the server in errors: the URL without its user, password and parameters. */
  readonly name: string;
  readonly db: number;
  readonly username: string | undefined;
  readonly password: string | undefined;
  readonly tls: boolean;
  /** The file of the authority that signed the server's certificate. */
  readonly caFile: string | undefined;
  /** The nodes that are asked for a cluster's layout, or `undefined` for a single server. */
  readonly clusterNodes: readonly Endpoint[] | undefined;
  /** What every key and channel starts with. */
  readonly prefix: string;
  readonly parameters: URLSearchParams;
}

const PARAMETERS = ["prefix", "cluster", "node", "ca"];
const FORM = "Write redis://USER:PASSWORD@HOST:PORT/DB, with each part percent-encoded.";
/** Braces would choose a cluster's slot, and the other signs left out are patterns to SCAN. */
const PREFIX = /^[\w.:-]{1,100}$/;

/** Reads a URL, which may also have the parameters in `extra`. No error quotes a password. */
export function parseAddress(given: string | URL, extra: readonly string[] = []): RedisAddress {
  const url = urlOf(String(given).trim());
  const { searchParams: parameters } = url;
  const known = [...extra, ...PARAMETERS];
  const unknown = [...parameters.keys()].find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new TypeError(
      `A Redis URL has no parameter "${printable(unknown)}". It takes: ${known.join(", ")}.`,
    );
  }
  const path = /^\/?(\d{0,5})\/?$/.exec(url.pathname);
  if (!path) throw new TypeError("The path of a Redis URL is a database's number, as in /0.");
  const prefix = parameters.get("prefix") ?? "shale";
  if (!PREFIX.test(prefix)) {
    throw new TypeError("A Redis URL's prefix is 1 to 100 letters, digits and signs of _.:-");
  }
  const tls = url.protocol === "rediss:";
  const caFile = parameters.get("ca") ?? undefined;
  if (caFile !== undefined && !tls) throw new TypeError("A Redis URL with ca must be rediss://…");

  const db = Number(path[1]);
  const endpoint = endpointOf(url);
  return {
    ...endpoint,
    name: `${url.protocol}//${url.hostname}:${endpoint.port}/${db}`,
    db,
    username: decode(url.username),
    password: decode(url.password),
    tls,
    caFile,
    clusterNodes: clusterNodesOf(url, db),
    prefix,
    parameters,
  };
}

function urlOf(text: string): URL {
  if (!/^rediss?:\/\//i.test(text)) {
    throw new TypeError("A Redis URL starts with redis://, or with rediss:// for TLS.");
  }
  const url = URL.canParse(text) ? new URL(text) : undefined;
  // An `@` past the host is the end of a password that a `/`, `?` or `#` has cut in two.
  if (!url?.hostname || url.hash || `${url.pathname}${url.search}`.includes("@")) throw malformed();
  return url;
}

function clusterNodesOf(url: URL, db: number): Endpoint[] | undefined {
  const others = url.searchParams.getAll("node");
  const cluster = url.searchParams.get("cluster") ?? "false";
  if (cluster !== "true" && cluster !== "false") {
    throw new TypeError("A Redis URL's cluster is true or false.");
  }
  if (cluster === "false") {
    if (others.length === 0) return undefined;
    throw new TypeError("A Redis URL that names another node needs cluster=true.");
  }
  if (db !== 0) throw new TypeError("A Redis Cluster has only database 0.");
  return [url, ...others.map((node) => urlOf(`redis://${node}`))].map(endpointOf);
}

function endpointOf({ hostname, port }: URL): Endpoint {
  return { host: hostname.replace(/^\[|\]$/g, ""), port: port === "" ? 6379 : Number(port) };
}

function decode(part: string): string | undefined {
  try {
    return decodeURIComponent(part) || undefined;
  } catch {
    throw malformed();
  }
}

function malformed(): TypeError {
  return new TypeError(`The Redis URL is malformed. ${FORM}`);
}
