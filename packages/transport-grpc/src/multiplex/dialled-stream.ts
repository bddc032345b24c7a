import { type ClientDuplexStream, type Metadata, type StatusObject, status } from "@grpc/grpc-js";
import { AgentError } from "@shalejs/core";
import { after } from "@shalejs/core/toolkit";
import {
  type ClientLink,
  type ClientSettings,
  displayUrl,
  type Headers,
  type LinkEvents,
  notOpened,
  unreachable,
  unreadable,
} from "@shalejs/wire";
import type { Channel } from "../channel.ts";
import { requests, responses } from "../codec/frames.ts";
import { metadataOf } from "../metadata.ts";
import { SERVICE } from "../service.ts";
import { unbundle } from "./bundle.ts";
import { StreamLink } from "./stream-link.ts";

/** grpc-js keeps the process alive while any stream is open, so an idle one is ended this soon. */
const LINGER_MS = 250;

/** The client's end of a bidirectional stream. The connection under it outlives it. */
export class DialledStream extends StreamLink implements ClientLink {
  readonly #stream: ClientDuplexStream<Buffer, Buffer>;
  readonly #url: URL;
  readonly #events: LinkEvents;
  readonly #stopOpening: () => void;
  #stopLinger: (() => void) | undefined;
  #usable = true;

  constructor(channel: Channel, headers: ClientSettings["headers"], events: LinkEvents) {
    const { url, settings } = channel;
    const { path, requestSerialize, responseDeserialize } = SERVICE.bidirectionalStream;
    const metadata = metadataOf(headers);
    const stream = channel
      .client()
      .makeBidiStreamRequest(path, requestSerialize, responseDeserialize, metadata);
    super(stream, requests);
    this.#stream = stream;
    this.#url = url;
    this.#events = events;

    const { connectTimeoutMs } = settings;
    this.#stopOpening = after(connectTimeoutMs, () =>
      this.#drop(unreachable(url, notOpened(connectTimeoutMs))),
    );
    stream.once("metadata", (answer: Metadata) => {
      this.#stopOpening();
      this.meet(events.opened(answer.getMap() as Headers));
    });
    stream.on("data", (bytes: Buffer) => this.#receive(bytes));
    stream.on("error", (failure: Error & StatusObject) => {
      // Frames that came before the failure still go first.
      while (stream.read() !== null);
      this.#drop(
        failure.code === status.UNIMPLEMENTED ? unsupported(url) : channel.errorOf(failure),
      );
    });
    stream.once("end", () =>
      this.#drop(unreachable(url, new Error("the server ended the stream"))),
    );
  }

  get usable(): boolean {
    return this.#usable;
  }

  keepAlive(wanted: boolean): void {
    if (wanted) this.#stopLinger?.();
    else this.#stopLinger = after(LINGER_MS, () => this.close());
  }

  async close(): Promise<void> {
    this.#drop(unreachable(this.#url, new Error("it was closed")));
  }

  #receive(message: Buffer): void {
    try {
      for (const bytes of unbundle(message))
        this.#events.receive(responses.decode(bytes), bytes.length);
    } catch (cause) {
      this.#drop(unreadable(this.#url, cause));
    }
  }

  #drop(error: AgentError): void {
    if (!this.#usable) return;
    this.#usable = false;
    this.#stopOpening();
    this.#stopLinger?.();
    this.#events.closed(error);
    this.#stream.cancel();
  }
}

function unsupported(url: URL): AgentError {
  const problem = `${displayUrl(url)} does not serve BidirectionalStream. Leave out multiplex.`;
  return new AgentError("not_found", problem, { expose: false });
}
