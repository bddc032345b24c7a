import type { ClientSettings, Transport } from "@shalejs/wire";
import { loadBullMq } from "../../connection/peers.ts";
import { parseQueueUrl, type QueueAddress } from "../queue-url.ts";
import { AwaitedCall } from "./awaited-call.ts";
import { Session } from "./session.ts";

/** A caller's connection to a queue, which is opened on first use and again after it has ended. */
export class Caller {
  readonly #address: QueueAddress;
  #session: Session | undefined;

  constructor(url: string | URL) {
    this.#address = parseQueueUrl(url);
  }

  /** A transport that makes this kind of call. */
  transport(settings: ClientSettings, Kind: typeof AwaitedCall): Transport {
    const { maxCallsPerConnection: calls, maxMessageBytes } = settings;
    // Now, so that a missing package is not taken for an outage.
    loadBullMq();
    return {
      capacity: { calls, option: "maxCallsPerConnection" },
      open: (request, headers, receiver) => {
        if (!this.#session || this.#session.over) {
          this.#session = new Session(this.#address, settings);
        }
        const call = new Kind(this.#session, { request, headers, receiver, maxMessageBytes });
        call.start();
        return call;
      },
      close: async () => this.#session?.close(),
    };
  }
}

/** The caller's end of a queue, for `connect`. */
export function queueTransport(url: URL, settings: ClientSettings): Transport {
  return new Caller(url).transport(settings, AwaitedCall);
}
