import { notify } from "@shalejs/core/toolkit";
import { type Endpoint, parseAddress } from "../connection/address.ts";
import { Link } from "../connection/link.ts";
import { linkOptions, type RedisOptions } from "../connection/options.ts";
import { keyStart } from "../state/keyspace.ts";
import { Subscription } from "./subscription.ts";

/** Carries news between dashboard servers. It is what `startDashboard` takes as `fanOut`. */
export interface RedisFanOut extends AsyncDisposable {
  /** Never fails. If a message is lost, every subscriber hears of a gap once Redis is back. */
  publish(message: string): Promise<void>;
  /** Gives a function that stops it. `onGap` is called when messages may have been missed. */
  subscribe(onMessage: (message: string) => void, onGap: () => void): Promise<() => Promise<void>>;
  /** Stops every subscription, and disconnects. It can be repeated. */
  close(): Promise<void>;
}

/** On the channel, a message follows this sign. Anything else announces a gap. */
const MESSAGE = ">";
const GAP = "!";
const RETRY_MS = 500;

/** Reaches every fan-out that has the same Redis, database and prefix. */
export function redisFanOut(url: string, options: RedisOptions = {}): RedisFanOut {
  const settings = linkOptions("redisFanOut", options);
  const link = new Link(parseAddress(url), settings);
  // Redis's channels take no notice of databases.
  const channel = keyStart(link, "news", String(link.address.db));
  const subscriptions = new Set<Subscription>();
  const send = (text: string) => link.send(channel, (client) => client.publish(channel, text));
  let stopRetrying: (() => void) | undefined;
  let turn = 0;
  let closed = false;

  function announceGap(): void {
    stopRetrying ??= link.repeat(RETRY_MS, () => {
      stopRetrying?.();
      stopRetrying = undefined;
      send(GAP).catch(announceGap);
    });
  }

  async function close(): Promise<void> {
    closed = true;
    await Promise.all([link, ...subscriptions].map((part) => part.close()));
  }

  return {
    publish: (message) => send(MESSAGE + message).then(() => {}, announceGap),
    async subscribe(onMessage, onGap) {
      // This reports a Redis that is down, and learns a cluster's nodes.
      await link.send(channel, (client) => client.ping()).catch(() => {});
      if (closed) throw new TypeError("This fan-out is closed.");
      const gap = () => notify(onGap, undefined);
      const subscription = new Subscription(link.address, {
        channel,
        timeoutMs: settings.timeoutMs,
        endpoint: () => endpointOf(link, turn++),
        onMessage: (text) => (text.startsWith(MESSAGE) ? notify(onMessage, text.slice(1)) : gap()),
        onGap: gap,
      });
      subscriptions.add(subscription);
      await subscription.attempted;
      return () => {
        subscriptions.delete(subscription);
        return subscription.close();
      };
    },
    close,
    [Symbol.asyncDispose]: close,
  };
}

function endpointOf({ address, client }: Link, turn: number): Endpoint {
  const learnt = "nodes" in client ? client.nodes().map(({ options }) => options as Endpoint) : [];
  const known = [...(address.clusterNodes ?? []), ...learnt];
  const { host, port } = known[turn % known.length] ?? address;
  return { host, port };
}
