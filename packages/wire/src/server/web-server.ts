import { createServer, type Server } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { serverTls } from "../tls.ts";
import type { HostSettings } from "./options.ts";

/** A Node HTTP server that drops slow senders. Given protocols to offer by ALPN, it speaks TLS. */
export function createWebServer(
  url: URL,
  settings: HostSettings,
  alpn: string[] | undefined,
): Server {
  const { receiveTimeoutMs } = settings;
  const limits = {
    headersTimeout: receiveTimeoutMs,
    requestTimeout: receiveTimeoutMs,
    connectionsCheckingInterval: Math.ceil(receiveTimeoutMs / 4),
  };
  if (alpn === undefined) return createServer(limits);
  const tls = {
    ...serverTls(url, settings.tls),
    ALPNProtocols: alpn,
    handshakeTimeout: receiveTimeoutMs,
  };
  return createSecureServer({ ...limits, ...tls });
}
