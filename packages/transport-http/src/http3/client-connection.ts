import { after } from "@shalejs/core/toolkit";
import {
  addressOf,
  type ClientSettings,
  type Heartbeat,
  heartbeat,
  notOpened,
} from "@shalejs/wire";
import { ipOf, serverNameOf } from "./address.ts";
import { closeCause } from "./close-cause.ts";
import { trusting } from "./credentials.ts";
import {
  EVENT,
  fieldsOf,
  H3_NO_ERROR,
  H3_REQUEST_CANCELLED,
  type Native,
  type NativeClient,
  type NativeEvent,
} from "./native.ts";
import { Outbox } from "./outbox.ts";
import { Worker } from "./worker.ts";

/** An open connection keeps the process alive and cannot be told not to, so it is soon closed. */
const LINGER_MS = 500;

/** The library has no event for room to start a request, so one that found none tries again. */
const RETRY_MS = 5;
const NO_ROOM = /StreamBlocked|StreamLimit/;
const SEND_STOPPED = /send failed/;

export interface Request {
  readonly method: string;
  readonly path: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: Buffer;
  /** Takes the events of its response. A request without this is a control request. */
  handle?(event: NativeEvent): void;
  fail(cause: unknown): void;
  /** Set by the connection, once the request has a stream. */
  stream?: { readonly id: number; readonly outbox: Outbox | undefined };
}

/** One HTTP/3 connection to a server. Requests wait while it opens, and fail if it is lost. */
export class ClientConnection {
  readonly #url: URL;
  readonly #settings: ClientSettings;
  readonly #onGone: () => void;
  readonly #waiting = new Set<Request>();
  readonly #sent = new Map<number, Request>();
  readonly #calls = new Set<Request>();
  readonly #stopConnectTimer: () => void;
  #worker: Worker<NativeClient> | undefined;
  #heartbeat: Heartbeat | undefined;
  #linger: NodeJS.Timeout | undefined;
  #retry: NodeJS.Timeout | undefined;
  #goingAway = false;
  #closing: Promise<void> | undefined;

  constructor(native: Native, url: URL, settings: ClientSettings, onGone: () => void) {
    const { connectTimeoutMs } = settings;
    this.#url = url;
    this.#settings = settings;
    this.#onGone = onGone;
    this.#stopConnectTimer = after(connectTimeoutMs, () => this.close(notOpened(connectTimeoutMs)));
    this.#open(native).catch((cause) => this.close(cause));
  }

  get usable(): boolean {
    return !this.#closing && !this.#goingAway;
  }

  send(request: Request): void {
    if (this.#closing) return;
    if (request.handle) {
      this.#calls.add(request);
      clearTimeout(this.#linger);
    }
    this.#waiting.add(request);
    if (!this.#retry) this.#startWaiting();
  }

  /** Drops a request. Gives true if the server may be at work on it. */
  abandon(request: Request): boolean {
    const id = request.stream?.id ?? -1;
    const running = this.#sent.has(id);
    if (running) this.#worker?.native.streamClose(id, H3_REQUEST_CANCELLED);
    this.#forget(request);
    return running;
  }

  close(cause: unknown = new Error("it was closed")): Promise<void> {
    if (this.#closing) return this.#closing;
    const worker = this.#worker;
    worker?.native.close(H3_NO_ERROR, "");
    this.#closing = Promise.resolve(worker?.stop()).then(this.#onGone);
    this.#stopConnectTimer();
    this.#heartbeat?.stop();
    clearTimeout(this.#linger);
    clearTimeout(this.#retry);
    for (const request of this.#calls) this.#fail(request, cause);
    return this.#closing;
  }

  async #open({ NativeWorkerClient }: Native): Promise<void> {
    const ip = await ipOf(this.#url);
    if (this.#closing) return;
    const { tls, keepAliveMs } = this.#settings;
    trusting(tls?.ca, () => {
      const options = { rejectUnauthorized: true };
      this.#worker = new Worker(NativeWorkerClient, keepAliveMs, options, (e) => this.#handle(e));
      this.#worker.native.connect(`${ip}:${addressOf(this.#url).port}`, serverNameOf(this.#url));
    });
  }

  #handle(event: NativeEvent): void {
    const { eventType, streamId } = event;
    if (eventType === EVENT.pong || event.data) this.#heartbeat?.alive();
    if (eventType === EVENT.handshake) {
      const ping = () => this.#worker?.native.ping();
      this.#stopConnectTimer();
      this.#heartbeat = heartbeat(this.#settings.keepAliveMs, ping, (cause) => this.close(cause));
      this.#startWaiting();
    } else if (eventType === EVENT.closed || (eventType === EVENT.error && streamId < 0)) {
      this.close(closeCause(event, this.#url));
    } else if (eventType === EVENT.goaway) {
      this.#goingAway = true;
      for (const request of this.#calls) {
        const refused = (request.stream?.id ?? Infinity) >= streamId;
        if (refused) this.#fail(request, new Error("the server is going away"));
      }
    } else if (eventType === EVENT.writeReady) {
      for (const { stream } of this.#sent.values()) stream?.outbox?.notice(eventType);
    } else {
      const request = this.#sent.get(streamId);
      if (request) this.#handleStream(request, event);
    }
  }

  #handleStream(request: Request, event: NativeEvent): void {
    const { eventType } = event;
    const outbox = request.stream?.outbox;
    if (eventType === EVENT.blocked || eventType === EVENT.drain) outbox?.notice(eventType);
    // A server that wants no more of the request may still answer it.
    else if (SEND_STOPPED.test(event.meta?.errorReason ?? "")) outbox?.discard();
    else if (eventType === EVENT.reset || eventType === EVENT.error) {
      this.abandon(request);
      request.fail(new Error("it ended before the reply did"));
    } else {
      // A server can refuse a request before it has all of it, and then the rest is not sent.
      if (eventType === EVENT.finished && outbox?.done === false) this.abandon(request);
      else if (eventType === EVENT.finished) this.#forget(request);
      request.handle?.(event);
    }
  }

  #startWaiting(): void {
    this.#retry = undefined;
    const native = this.#heartbeat && this.#worker?.native;
    if (!native) return;
    for (const request of this.#waiting) {
      try {
        this.#start(native, request);
      } catch (cause) {
        if (NO_ROOM.test((cause as Error).message)) {
          this.#retry = setTimeout(() => this.#startWaiting(), RETRY_MS);
          return;
        }
        this.#fail(request, cause);
      }
    }
  }

  #start(native: NativeClient, request: Request): void {
    const { method, path, headers, body } = request;
    const target = { ":scheme": "https", ":authority": this.#url.host, ":path": path };
    const id = native.sendRequest(fieldsOf({ ":method": method, ...target, ...headers }), !body);
    const outbox = body && new Outbox({ send: (data, fin) => native.streamSend(id, data, fin) });
    request.stream = { id, outbox };
    this.#waiting.delete(request);
    this.#sent.set(id, request);
    outbox?.end(body);
  }

  #fail(request: Request, cause: unknown): void {
    this.#forget(request);
    request.fail(cause);
  }

  #forget(request: Request): void {
    request.stream?.outbox?.discard();
    this.#sent.delete(request.stream?.id ?? -1);
    this.#waiting.delete(request);
    if (!this.#calls.delete(request) || this.#calls.size > 0 || this.#closing) return;
    this.#linger = setTimeout(() => this.close(), LINGER_MS);
  }
}
