import type { Agent } from "@shalejs/core";
import { type AccessOptions, type DrainOptions, Host, type HostOptions } from "@shalejs/wire";
import { listenOnAll } from "./ports.ts";
import { endpointOf, speaksHttp } from "./schemes.ts";

export interface ServeOptions extends HostOptions {
  /**
   * Where to listen. Port 0 picks a free one, and HTTP and WebSocket can share a port.
   * Default: `http://127.0.0.1:8080`.
   */
  listen?: string | readonly string[];
}

export interface Server extends AsyncDisposable {
  /** The URLs in the order they were given, with their real ports. */
  readonly urls: readonly string[];
  /**
   * Replaces the served agents, and `auth` or `scopes` if given, without dropping a connection.
   * Calls in flight finish on the agents that they started on. If it throws, nothing has changed.
   */
  update(agents: Agent | readonly Agent[], access?: AccessOptions): void;
  /**
   * Refuses new calls, lets those in flight run for the grace period, cancels the rest and frees
   * the ports. It does not close the agents.
   */
  close(options?: DrainOptions): Promise<void>;
}

/**
 * Serves agents to other processes. A caller picks one by name.
 *
 * @example
 * const server = await serve([echo, summarizer], { listen: ["http://127.0.0.1:0", "grpc://127.0.0.1:0"] });
 */
export async function serve(
  agents: Agent | readonly Agent[],
  options: ServeOptions = {},
): Promise<Server> {
  const { listen = "http://127.0.0.1:8080", ...hostOptions } = options;
  const endpoints = [listen].flat().map(endpointOf);
  const host = new Host(agents, hostOptions);
  if (endpoints.length === 0) throw new TypeError("serve: listen needs at least one URL.");
  if (options.tls && !endpoints.some(({ secure }) => secure)) {
    throw new TypeError("serve: tls is given, but no URL in listen is encrypted.");
  }
  if (host.settings.bridges.length > 0 && !endpoints.some(speaksHttp)) {
    throw new TypeError("serve: a bridge needs an http, https, h2c or h3 URL in listen.");
  }

  const listeners = await listenOnAll(host, endpoints);
  const close = async (drain?: DrainOptions) => {
    await host.drain(drain);
    await Promise.all(listeners.map((listener) => listener.close()));
  };
  return {
    urls: listeners.map(({ url }) => url),
    update: (next, access) => host.update(next, access),
    close,
    [Symbol.asyncDispose]: () => close(),
  };
}
