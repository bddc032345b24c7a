import type { Endpoint, RedisAddress } from "../connection/address.ts";
import { Link } from "../connection/link.ts";

export interface SubscriptionOptions {
  readonly channel: string;
  readonly timeoutMs: number;
  /** Where to listen next. Every node of a cluster hears all that is published. */
  endpoint(): Endpoint;
  onMessage(text: string): void;
  /** It listens again, after a time when it did not. */
  onGap(): void;
}

/** A server that vanishes closes no connection, so only a question shows that it is gone. */
const PING_MS = 2000;
const RETRY_MS = 500;

/** Listens to one channel on a connection of its own, and replaces that whenever it fails. */
export class Subscription {
  /** Resolves when the first attempt has ended, either way. */
  readonly attempted: Promise<void>;
  readonly #address: RedisAddress;
  readonly #options: SubscriptionOptions;
  #link: Link | undefined;
  #retry: NodeJS.Timeout | undefined;

  constructor(address: RedisAddress, options: SubscriptionOptions) {
    this.#address = address;
    this.#options = options;
    this.attempted = this.#listen(() => {});
  }

  async close(): Promise<void> {
    const link = this.#link;
    this.#link = undefined;
    clearTimeout(this.#retry);
    await link?.close();
  }

  #listen(onListening: () => void): Promise<void> {
    const { channel, timeoutMs, endpoint, onMessage, onGap } = this.#options;
    const address = { ...this.#address, ...endpoint(), clusterNodes: undefined };
    const link = new Link(address, { timeoutMs });
    this.#link = link;
    const replace = () => {
      if (this.#link !== link) return;
      void this.close();
      this.#retry = setTimeout(() => this.#listen(onGap), RETRY_MS).unref();
    };
    link.client.on("close", replace);
    link.client.on("message", (_, text) => this.#link === link && onMessage(text));
    link.repeat(PING_MS, () => link.send(channel, (client) => client.ping()).catch(replace));
    return link.send(channel, (client) => client.subscribe(channel)).then(onListening, replace);
  }
}
