import type { Server } from "node:http";
import { bind, createWebServer, type Host, isLoopback, type Listener } from "@shalejs/wire";
import { IDLE_MS } from "../tuning.ts";
import { batched } from "./batch.ts";
import { addHttp2 } from "./http2.ts";
import { NodeExchange, type NodeRequest, type NodeResponse } from "./node-exchange.ts";
import { route } from "./routes.ts";

/** A listener whose port another protocol can share, by handling the server's upgrades. */
export interface HttpListener extends Listener {
  readonly server: Server;
}

/** Serves a host at an `http`, `https` or `h2c` URL. The last two speak HTTP/2 and HTTP/1.1. */
export async function listenHttp(host: Host, url: URL): Promise<HttpListener> {
  const { settings } = host;
  const site = {
    host,
    basePath: url.pathname.replace(/\/+$/, ""),
    loopback: isLoopback(url.hostname),
  };
  const answer = batched((exchange: NodeExchange) => route(site, exchange));
  const handle = (request: NodeRequest, response: NodeResponse) =>
    answer(new NodeExchange(request, response, settings));

  const secure = url.protocol === "https:";
  const server = createWebServer(url, settings, secure ? ["h2", "http/1.1"] : undefined);
  server.keepAliveTimeout = IDLE_MS;
  server.on("request", handle);
  const closeHttp2 =
    url.protocol === "http:" ? undefined : addHttp2(server, secure, settings, handle);
  const listener = await bind(server, url, host, () => closeHttp2?.());
  return { ...listener, server };
}
