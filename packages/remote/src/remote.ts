import { type ClientOptions, connect, displayUrl, type RemoteAgent } from "@shalejs/wire";
import { endpointOf } from "./schemes.ts";

export type RemoteOptions = ClientOptions;

/**
 * An agent in another process. The URL's scheme picks the transport. It connects on first use and
 * again after a loss, and an idle connection does not keep the process alive.
 *
 * @example
 * const summarizer = remote<string, string>("grpc://127.0.0.1:50051", { name: "summarizer" });
 */
export function remote<In = unknown, Out = unknown>(
  url: string | URL,
  options: RemoteOptions = {},
): RemoteAgent<In, Out> {
  const endpoint = endpointOf(url);
  if (options.tls && !endpoint.secure) {
    throw new TypeError(`remote: tls is given, but ${displayUrl(endpoint.url)} is not encrypted.`);
  }
  return connect(endpoint.url, endpoint.family.transport, options);
}
