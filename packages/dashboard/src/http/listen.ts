import { after } from "@shalejs/core/toolkit";
import {
  bind,
  createWebServer,
  type HostSettings,
  isLoopback,
  type Listener,
  publicError,
} from "@shalejs/wire";
import { builtPageFolder } from "../built-page.ts";
import { EventStreams } from "./event-streams.ts";
import { handler } from "./handler.ts";
import { pageIn } from "./page.ts";
import type { Route } from "./route.ts";

/** Longer than clients and balancers keep a connection, so they never send on one that is closing. */
const IDLE_MS = 65_000;
const GRACE_MS = 10_000;

/** Serves the routes and the page. Closing lets the requests in flight finish. */
export async function listen(
  url: URL,
  routes: readonly Route[],
  settings: HostSettings,
  maxStreams: number,
): Promise<Listener> {
  const streams = new EventStreams(maxStreams);
  const running = new Set<Promise<void>>();
  let isClosing = false;
  const answer = handler({
    routes,
    page: pageIn(builtPageFolder()),
    streams,
    settings,
    loopback: isLoopback(url.hostname),
    isClosing: () => isClosing,
  });

  const server = createWebServer(url, settings, settings.tls && ["http/1.1"]);
  server.keepAliveTimeout = IDLE_MS;
  server.on("request", (request, response) => {
    const answering = answer(request, response).then(() => void running.delete(answering));
    running.add(answering);
  });
  const report = (error: unknown) => publicError(error, undefined, settings);
  const listener = await bind(server, url, { settings, report }, () => {});

  return {
    url: listener.url,
    async close() {
      isClosing = true;
      streams.endAll();
      await new Promise((resolve) => {
        const stop = after(GRACE_MS, () => resolve(undefined));
        void Promise.all(running).then(stop).then(resolve);
      });
      await listener.close();
    },
  };
}
