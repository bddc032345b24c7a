import { AgentError } from "@shalejs/core";
import { isLoopback } from "../address.ts";
import type { Headers } from "../auth/authenticator.ts";
import type { HostSettings } from "./options.ts";

/**
 * Keeps out web pages, which can reach a server that the network cannot: by a request across
 * origins, or by pointing their own name at 127.0.0.1. Pass `loopback` for a server bound there.
 */
export function checkBrowser(headers: Headers, settings: HostSettings, loopback: boolean): void {
  const { origin } = headers;
  const authority = headers.host ?? headers[":authority"];
  const listed = origin === undefined || settings.allowedOrigins.includes(String(origin));
  if (!listed && !(loopback && isOwn(String(origin), authority))) {
    throw new AgentError("forbidden", "This origin may not call. List it in allowedOrigins.");
  }
  if (!loopback || authority === undefined) return;
  const hostname = String(authority).replace(/:\d*$/, "").toLowerCase();
  if (hostname === "127.0.0.1" || isLoopback(hostname) || settings.allowedHosts.includes(hostname))
    return;
  throw new AgentError(
    "forbidden",
    "This server does not answer to that Host. List it in allowedHosts.",
  );
}

/** Only the server itself could have served a page from its own loopback address and port. */
function isOwn(origin: string, authority: unknown): boolean {
  const url = URL.parse(origin);
  return url !== null && url.port !== "" && url.host === authority && isLoopback(url.hostname);
}
