import type { HttpListener } from "@shalejs/transport-http";
import { addressOf, displayUrl, type Host, type Listener } from "@shalejs/wire";
import type { Endpoint } from "./schemes.ts";

/** The HTTP schemes whose port each WebSocket scheme can share. */
const CARRIERS = new Map([
  ["ws:", ["http:", "h2c:"]],
  ["wss:", ["https:"]],
]);

/** Binds every endpoint, or none. The listeners come back in the same order. */
export async function listenOnAll(host: Host, endpoints: readonly Endpoint[]): Promise<Listener[]> {
  const started = new Map<Endpoint, Promise<Listener>>();
  const start = (endpoint: Endpoint): Promise<Listener> => {
    const carrier = endpoints.find((other) => carries(other.url, endpoint.url));
    const listener =
      started.get(endpoint) ??
      (carrier
        ? share(host, endpoint.url, start(carrier))
        : endpoint.family.listen(host, endpoint.url));
    started.set(endpoint, listener);
    return listener;
  };

  const results = await Promise.allSettled(endpoints.map(start));
  const listeners = results.flatMap((result) =>
    result.status === "fulfilled" ? [result.value] : [],
  );
  const failure = results.find((result) => result.status === "rejected");
  if (!failure) return listeners;
  await Promise.all(listeners.map((listener) => listener.close()));
  throw failure.reason;
}

function carries(carrier: URL, url: URL): boolean {
  const [theirs, ours] = [addressOf(carrier), addressOf(url)];
  const samePort = ours.port !== 0 && ours.port === theirs.port && ours.host === theirs.host;
  return samePort && (CARRIERS.get(url.protocol)?.includes(carrier.protocol) ?? false);
}

async function share(host: Host, url: URL, carrier: Promise<Listener>): Promise<Listener> {
  const [{ acceptWebSockets }, listener] = await Promise.all([
    import("@shalejs/transport-ws"),
    carrier,
  ]);
  const closeSockets = acceptWebSockets(host, url, (listener as HttpListener).server);
  return { url: displayUrl(url), close: async () => closeSockets() };
}
