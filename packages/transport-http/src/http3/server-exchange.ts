import { Readable } from "node:stream";
import type { Headers, HostSettings } from "@shalejs/wire";
import { readJsonBody } from "../server/body.ts";
import { type HttpExchange, originOf, type ResponseHeaders } from "../server/exchange.ts";
import { CALL, WINDOW_BYTES } from "./control.ts";
import {
  EVENT,
  type Field,
  fieldsOf,
  H3_NO_ERROR,
  H3_REQUEST_CANCELLED,
  headersOf,
  type NativeEvent,
  type NativeServer,
  type Sent,
} from "./native.ts";
import { Outbox } from "./outbox.ts";

/** A connection, as its exchanges use it. */
export interface Line {
  readonly native: NativeServer;
  /** Runs `action` when the connection's handle is safe to use, and never once it has closed. */
  command(action: () => void): void;
}

/** An exchange on one HTTP/3 stream. */
export class Http3Exchange implements HttpExchange {
  readonly method: string;
  readonly target: string;
  readonly headers: Headers;
  readonly #line: Line;
  readonly #stream: readonly [connection: number, stream: number];
  readonly #settings: HostSettings;
  readonly #onOver: () => void;
  readonly #body = new Readable({ read() {} });
  readonly #outbox: Outbox;
  /** The response's headers, until they go out with the start of its body. */
  #head: Field[] | undefined;
  #receivedBytes = 0;
  #received = false;
  #readBytes: number | undefined;
  #over = false;
  #onAbort: (() => void) | undefined;
  #cutOff: NodeJS.Timeout | undefined;

  constructor(line: Line, first: NativeEvent, settings: HostSettings, onOver: () => void) {
    this.headers = headersOf(first.headers);
    this.method = String(this.headers[":method"]);
    this.target = String(this.headers[":path"]);
    this.#line = line;
    this.#stream = [first.connHandle, first.streamId];
    this.#settings = settings;
    this.#onOver = onOver;
    this.#outbox = new Outbox({
      when: line.command,
      send: (data, fin) => this.#transmit(data, fin),
      onDone: () => this.#answered(),
    });
  }

  root(): string {
    return originOf(this.headers, true);
  }

  readJson(): Promise<unknown> {
    return readJsonBody(this.#body, this.headers, this.#settings);
  }

  onAbort(listener: () => void): void {
    if (this.#over) listener();
    else this.#onAbort = listener;
  }

  send(status: number, headers: ResponseHeaders, body: string): void {
    const bytes = Buffer.from(body);
    // Some clients hold even the answer to HEAD to its stated length.
    const empty = status === 204 || this.method === "HEAD";
    this.#respond(status, empty ? headers : { ...headers, "content-length": String(bytes.length) });
    this.#outbox.end(empty ? undefined : bytes);
  }

  begin(headers: ResponseHeaders): void {
    const name = this.headers[CALL];
    this.#respond(200, name === undefined ? headers : { ...headers, [CALL]: String(name) });
    if (name === undefined) return;
    this.#readBytes = 0;
    this.#outbox.allow(WINDOW_BYTES);
  }

  write(text: string): void | Promise<void> {
    return this.#outbox.write(Buffer.from(text));
  }

  end(): void {
    this.#outbox.end();
  }

  /** Takes an event of its stream. */
  handle({ eventType, data }: NativeEvent): void {
    if (data) this.#receive(data);
    switch (eventType) {
      case EVENT.finished:
        this.#received = true;
        this.#body.push(null);
        if (this.#outbox.done) this.#finish();
        break;
      case EVENT.blocked:
      case EVENT.drain:
      case EVENT.writeReady:
        this.#outbox.notice(eventType);
        break;
      case EVENT.reset:
      case EVENT.error:
        this.abort();
    }
  }

  /** Notes how much of a streamed response the client has read. Reports may come out of order. */
  credit(readBytes: number): void {
    if (this.#readBytes === undefined || !(readBytes > this.#readBytes)) return;
    this.#readBytes = readBytes;
    this.#outbox.allow(readBytes + WINDOW_BYTES);
  }

  /** Resets the stream, and cancels its call. */
  abort(code: number = H3_REQUEST_CANCELLED): void {
    if (this.#over) return;
    this.#line.command(() => this.#line.native.streamClose(...this.#stream, code));
    this.#finish();
    this.#onAbort?.();
  }

  #respond(status: number, headers: ResponseHeaders): void {
    this.#body.destroy();
    this.#head = fieldsOf({ ":status": String(status), ...headers });
  }

  #transmit(data: Buffer, fin: boolean): Sent {
    const { native } = this.#line;
    if (this.#head && !native.sendResponseHeaders(...this.#stream, this.#head, false)) {
      this.abort();
      return { status: 1, written: 0 };
    }
    this.#head = undefined;
    return native.streamSend(...this.#stream, data, fin);
  }

  /** The client cannot be made to wait, so nothing is kept past the chunk that shows it sent too much. */
  #receive(data: Buffer): void {
    if (this.#body.destroyed || this.#receivedBytes > this.#settings.maxMessageBytes) return;
    this.#receivedBytes += data.length;
    this.#body.push(data);
  }

  #answered(): void {
    this.#onAbort = undefined;
    if (this.#received) this.#finish();
    else this.#cutOff = setTimeout(() => this.abort(H3_NO_ERROR), this.#settings.receiveTimeoutMs);
  }

  #finish(): void {
    this.#over = true;
    clearTimeout(this.#cutOff);
    this.#outbox.discard();
    this.#body.destroy();
    this.#onOver();
  }
}
