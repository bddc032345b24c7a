import type { IncomingMessage } from "node:http";
import type { AgentError } from "@shalejs/core";
import { after } from "@shalejs/core/toolkit";
import {
  type ClientLink,
  type ClientSettings,
  FLUSH_MS,
  type Frame,
  httpFailure,
  type LinkEvents,
  linkTransport,
  notOpened,
  parseJson,
  readFrame,
  type Transport,
  tooLarge,
  unreachable,
  unreadable,
} from "@shalejs/wire";
import { WebSocket } from "ws";
import { SocketLink } from "./socket-link.ts";

const CLOSE_NORMAL = 1000;
const CLOSE_TOO_BIG = 1009;
const MAX_REFUSAL_BYTES = 64 * 1024;

/** The client for `ws` and `wss` URLs. Pass it to `connect`. */
export function webSocketTransport(url: URL, settings: ClientSettings): Transport {
  return linkTransport(
    (headers, events) => new DialledSocket(url, settings, headers, events),
    settings,
  );
}

class DialledSocket implements ClientLink {
  readonly #url: URL;
  readonly #settings: ClientSettings;
  readonly #events: LinkEvents;
  readonly #ws: WebSocket;
  readonly #closed: Promise<void>;
  #upgrade: IncomingMessage | undefined;
  #link: SocketLink | undefined;

  constructor(
    url: URL,
    settings: ClientSettings,
    headers: ClientSettings["headers"],
    events: LinkEvents,
  ) {
    this.#url = url;
    this.#settings = settings;
    this.#events = events;
    const ws = new WebSocket(url, {
      ...settings.tls,
      headers,
      maxPayload: settings.maxMessageBytes,
      perMessageDeflate: false,
    });
    this.#ws = ws;
    this.#closed = new Promise((resolve) => ws.once("close", () => resolve()));

    // Not ws's `handshakeTimeout`, which starts again with each byte that arrives.
    const { connectTimeoutMs } = settings;
    const stopOpening = after(connectTimeoutMs, () =>
      this.#drop(unreachable(url, notOpened(connectTimeoutMs))),
    );
    ws.once("open", stopOpening).once("close", stopOpening);
    ws.once("upgrade", (response) => {
      this.#upgrade = response;
    });
    ws.once("open", () => this.#open(this.#upgrade as IncomingMessage));
    ws.once("unexpected-response", (_request, response) => this.#refused(response));
    ws.on("message", (data: Buffer) => this.#receive(data));
    ws.on("error", (error: NodeJS.ErrnoException) => {
      const oversized = error.code === "WS_ERR_UNSUPPORTED_MESSAGE_LENGTH";
      this.#drop(oversized ? tooLarge(settings.maxMessageBytes) : unreachable(url, error));
    });
    ws.once("close", (code) => {
      events.closed(
        code === CLOSE_TOO_BIG
          ? tooLarge()
          : unreachable(url, new Error(`it closed with code ${code}`)),
      );
    });
  }

  get usable(): boolean {
    return this.#ws.readyState <= WebSocket.OPEN;
  }

  send(frame: Frame, maxBytes: number): number {
    return (this.#link as SocketLink).send(frame, maxBytes);
  }

  pause(): void {
    this.#link?.pause();
  }

  resume(): void {
    this.#link?.resume();
  }

  keepAlive(wanted: boolean): void {
    if (wanted) this.#upgrade?.socket.ref();
    else this.#upgrade?.socket.unref();
  }

  async close(): Promise<void> {
    const timer = setTimeout(() => this.#ws.terminate(), FLUSH_MS);
    this.#ws.close(CLOSE_NORMAL);
    await this.#closed;
    clearTimeout(timer);
  }

  #open({ socket, headers }: IncomingMessage): void {
    const { keepAliveMs } = this.#settings;
    socket.setKeepAlive(true, keepAliveMs);
    this.#link = new SocketLink(this.#ws, socket);
    if (!this.#events.opened(headers).shale) return;
    this.#link.watch(keepAliveMs, (cause) => this.#drop(unreachable(this.#url, cause)));
  }

  #receive(data: Buffer): void {
    let frame: Frame;
    try {
      frame = readFrame(parseJson(data));
    } catch (cause) {
      // There is no telling whose answer that was, so no call on this link can be trusted to end.
      this.#drop(unreadable(this.#url, cause));
      return;
    }
    this.#events.receive(frame, data.length);
  }

  #refused(response: IncomingMessage): void {
    let body = Buffer.alloc(0);
    const fail = () =>
      this.#drop(httpFailure(this.#url, response.statusCode ?? 0, response.headers, body));
    response.on("data", (chunk) => {
      body = Buffer.concat([body, chunk]);
      if (body.length > MAX_REFUSAL_BYTES) fail();
    });
    response.once("end", fail).on("error", fail);
  }

  #drop(error: AgentError): void {
    this.#events.closed(error);
    this.#ws.terminate();
  }
}
