import type { Awaitable } from "@shalejs/core";
import { checkQueueUrl, listenQueue, queueTransport } from "@shalejs/redis/transport";
import type { ClientSettings, Host, Listener, Transport } from "@shalejs/wire";

/** A transport's two ends. Each is loaded on first use, so a program pays only for those it uses. */
interface Family {
  transport(url: URL, settings: ClientSettings): Awaitable<Transport>;
  listen(host: Host, url: URL): Promise<Listener>;
}

const http: Family = {
  transport: async (url, settings) =>
    (await import("@shalejs/transport-http")).httpTransport(url, settings),
  listen: async (host, url) => (await import("@shalejs/transport-http")).listenHttp(host, url),
};

const http3: Family = {
  transport: async (url, settings) =>
    (await import("@shalejs/transport-http/http3")).http3Transport(url, settings),
  listen: async (host, url) =>
    (await import("@shalejs/transport-http/http3")).listenHttp3(host, url),
};

const grpc: Family = {
  transport: async (url, settings) =>
    (await import("@shalejs/transport-grpc")).grpcTransport(url, settings),
  listen: async (host, url) => (await import("@shalejs/transport-grpc")).listenGrpc(host, url),
};

const webSocket: Family = {
  transport: async (url, settings) =>
    (await import("@shalejs/transport-ws")).webSocketTransport(url, settings),
  listen: async (host, url) => (await import("@shalejs/transport-ws")).listenWebSocket(host, url),
};

/** It is small, and loads BullMQ and ioredis on first use by itself. */
const queue: Family = { transport: queueTransport, listen: listenQueue };

const SCHEMES = new Map([
  ["http:", { family: http, secure: false }],
  ["https:", { family: http, secure: true }],
  ["h2c:", { family: http, secure: false }],
  ["h3:", { family: http3, secure: true }],
  ["grpc:", { family: grpc, secure: false }],
  ["grpcs:", { family: grpc, secure: true }],
  ["ws:", { family: webSocket, secure: false }],
  ["wss:", { family: webSocket, secure: true }],
  // The certificates in the tls option are not for Redis, whose authority is named in its URL.
  ["redis:", { family: queue, secure: false }],
  ["rediss:", { family: queue, secure: false }],
]);

/** A checked URL, and the transport that its scheme names. */
export interface Endpoint {
  readonly url: URL;
  readonly family: Family;
  readonly secure: boolean;
}

export function speaksHttp({ family }: Endpoint): boolean {
  return family === http || family === http3;
}

export function endpointOf(address: string | URL): Endpoint {
  const text = String(address).trim();
  if (/^rediss?:\/\//i.test(text)) checkQueueUrl(text);
  const url = URL.parse(text);
  const scheme = url && SCHEMES.get(url.protocol);
  if (!url?.hostname || !scheme) {
    const schemes = [...SCHEMES.keys()].map((name) => `${name}//`).join(", ");
    const shown = JSON.stringify(text.replace(/\/\/.*@/, "//").replace(/\?.*/s, ""));
    throw new TypeError(
      `${shown} is not an agent's URL. It needs a host, after one of: ${schemes}.`,
    );
  }
  if ((url.username || url.password) && scheme.family !== queue) {
    throw new TypeError(
      "An agent's URL may not hold credentials. Use the token or headers option.",
    );
  }
  if (scheme.family === grpc && url.pathname.length > 1) {
    throw new TypeError("A gRPC URL has no path. To choose an agent, use the name option.");
  }
  url.hash = "";
  return { url, ...scheme };
}
