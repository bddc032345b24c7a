import { isIP } from "node:net";

const DEFAULT_PORTS: Readonly<Record<string, number>> = {
  "http:": 80,
  "h2c:": 80,
  "ws:": 80,
  "grpc:": 50051,
};

/** Where a URL points, as `net` wants it: an IPv6 address has no brackets, and the port is a number. */
export function addressOf(url: URL): { host: string; port: number } {
  const port = url.port === "" ? (DEFAULT_PORTS[url.protocol] ?? 443) : Number(url.port);
  return { host: url.hostname.replace(/^\[|\]$/g, ""), port };
}

/** A URL for messages and logs. Of its query, which could hold a secret, only a queue's name stays. */
export function displayUrl(url: URL, port?: number): string {
  const authority = port === undefined ? url.host : `${url.hostname}:${port}`;
  const queue = url.protocol.startsWith("redis") ? url.searchParams.get("queue") : null;
  const query = queue === null ? "" : `?queue=${encodeURIComponent(queue)}`;
  return `${url.protocol}//${authority}${url.pathname.replace(/\/+$/, "")}${query}`;
}

/** Whether a host name or an address means this machine alone. */
export function isLoopback(hostname: string): boolean {
  const name = hostname.toLowerCase().replace(/^\[|\]$/g, "");
  if (isIP(name)) return name === "::1" || /^(::ffff:)?127\./.test(name);
  return name === "localhost" || name.endsWith(".localhost");
}
