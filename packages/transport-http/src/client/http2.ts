import type { Socket } from "node:net";
import type { TLSSocket } from "node:tls";
import type { ClientSettings, Exchange, Transport } from "@shalejs/wire";
import { dial } from "./dial.ts";
import { http1Sender } from "./http1.ts";
import { Http2Connection } from "./http2-connection.ts";
import type { ResponseReader } from "./response-reader.ts";
import type { Post, Sender } from "./sender.ts";

interface Waiting {
  readonly request: Post;
  readonly response: ResponseReader;
  exchange?: Exchange;
}

/** HTTP/2 on one connection. If an `https` server turns that down, it uses HTTP/1.1 from then on. */
export class Http2Sender implements Sender {
  readonly #url: URL;
  readonly #settings: ClientSettings;
  readonly #connections = new Set<Http2Connection>();
  #current: Http2Connection | undefined;
  #http1: Sender | undefined;
  #opening: { socket: Socket; waiting: Set<Waiting> } | undefined;

  constructor(url: URL, settings: ClientSettings) {
    this.#url = url;
    this.#settings = settings;
  }

  get capacity(): Transport["capacity"] {
    const calls = this.#settings.maxCallsPerConnection;
    return this.#http1?.capacity ?? { calls, option: "maxCallsPerConnection" };
  }

  post(request: Post, response: ResponseReader): Exchange {
    if (this.#http1) return this.#http1.post(request, response);
    if (this.#current?.usable) return this.#current.post(request, response);

    this.#opening ??= this.#open();
    const { socket, waiting } = this.#opening;
    const entry: Waiting = { request, response };
    waiting.add(entry);
    return {
      pause: () => entry.exchange?.pause(),
      resume: () => entry.exchange?.resume(),
      cancel: () => {
        entry.exchange?.cancel();
        if (!waiting.delete(entry) || waiting.size > 0) return;
        // A connection that no one waits for any more is not worth opening.
        this.#opening = undefined;
        socket.destroy();
      },
    };
  }

  async close(): Promise<void> {
    this.#opening?.socket.destroy();
    for (const connection of this.#connections) connection.close();
    await this.#http1?.close();
  }

  #open(): { socket: Socket; waiting: Set<Waiting> } {
    const { socket, ready } = dial(this.#url, this.#settings);
    const waiting = new Set<Waiting>();
    ready
      .then(() => {
        if (socket.destroyed) throw new Error("it closed while opening");
        const sender = this.#adopt(socket);
        for (const entry of waiting) {
          entry.exchange = sender.post(entry.request, entry.response);
          waiting.delete(entry);
        }
        this.#opening = undefined;
      })
      .catch((cause) => {
        if (this.#opening?.socket === socket) this.#opening = undefined;
        for (const { response } of waiting) response.fail(cause);
      });
    return { socket, waiting };
  }

  #adopt(socket: Socket): Pick<Sender, "post"> {
    if (this.#url.protocol === "https:" && (socket as TLSSocket).alpnProtocol !== "h2") {
      socket.destroy();
      this.#http1 = http1Sender(this.#url, this.#settings);
      return this.#http1;
    }
    const forget = () => this.#connections.delete(connection);
    const connection: Http2Connection = new Http2Connection(
      this.#url,
      socket,
      this.#settings,
      forget,
    );
    this.#connections.add(connection);
    this.#current = connection;
    return connection;
  }
}
