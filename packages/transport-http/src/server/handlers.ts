import type { Agent } from "@shalejs/core";
import { checkOptions, type OptionRule } from "@shalejs/core/toolkit";
import { type DrainOptions, Host, type HostOptions } from "@shalejs/wire";
import { FetchExchange } from "./fetch-exchange.ts";
import { NodeExchange, type NodeRequest, type NodeResponse } from "./node-exchange.ts";
import { route, type Site } from "./routes.ts";

export interface HandlerOptions extends Omit<HostOptions, "tls" | "allowedHosts"> {
  /** What comes before each route's path, unless the framework strips it. Default: nothing. */
  basePath?: string;
}

interface Closable extends AsyncDisposable {
  /** Refuses new calls, and resolves when those in flight have finished or been cancelled. */
  close(options?: DrainOptions): Promise<void>;
}

export interface NodeHandler extends Closable {
  /** If a framework has read the body, it is taken from `body`, or else from `request.body`. */
  (request: NodeRequest, response: NodeResponse, body?: unknown): Promise<void>;
}

export interface FetchHandler extends Closable {
  (request: Request): Promise<Response>;
}

/**
 * The HTTP routes as a handler for a server of your own: `node:http`, Express or Fastify.
 *
 * @example
 * app.use("/ai", nodeHandler([summarizer, keywords]));
 */
export function nodeHandler(
  agents: Agent | readonly Agent[],
  options?: HandlerOptions,
): NodeHandler {
  const site = siteOf("nodeHandler", agents, options);
  const handle = (request: NodeRequest, response: NodeResponse, body?: unknown) => {
    // Express passes its `next` in third place.
    const parsed = (typeof body === "function" ? undefined : body) ?? Reflect.get(request, "body");
    return route(site, new NodeExchange(request, response, site.host.settings, parsed));
  };
  return Object.assign(handle, closable(site));
}

/**
 * The HTTP routes as a Fetch API handler, for Hono and the like.
 *
 * @example
 * app.mount("/ai", fetchHandler([summarizer, keywords]));
 */
export function fetchHandler(
  agents: Agent | readonly Agent[],
  options?: HandlerOptions,
): FetchHandler {
  const site = siteOf("fetchHandler", agents, options);
  const handle = (request: Request) =>
    new Promise<Response>((respond) =>
      route(site, new FetchExchange(request, site.host.settings, respond)),
    );
  return Object.assign(handle, closable(site));
}

const BASE_PATH: OptionRule = {
  expected: 'a path that starts with "/"',
  test: (value) => typeof value === "string" && (value === "" || value.startsWith("/")),
};
/** `Host` takes these for `serve`. Here they would do nothing, and seem to protect the routes. */
const NOT_HERE: OptionRule = { expected: "set on your own server", test: () => false };

function siteOf(owner: string, agents: Agent | readonly Agent[], given: HandlerOptions = {}): Site {
  const { basePath = "", ...options } = given;
  const { tls, allowedHosts }: HostOptions = options;
  checkOptions(
    owner,
    { basePath, tls, allowedHosts },
    { basePath: BASE_PATH, tls: NOT_HERE, allowedHosts: NOT_HERE },
  );
  // Which names the server answers to is the business of whoever owns it.
  return {
    host: new Host(agents, options),
    basePath: basePath.replace(/\/+$/, ""),
    loopback: false,
  };
}

function closable({ host }: Site): Closable {
  return { close: (options) => host.drain(options), [Symbol.asyncDispose]: () => host.drain() };
}
