import { randomUUID } from "node:crypto";
import type { Exchange } from "@shalejs/wire";
import type { ResponseReader } from "../client/response-reader.ts";
import type { Post } from "../client/sender.ts";
import type { ClientConnection, Request } from "./client-connection.ts";
import { CALL, CANCEL, READ, WINDOW_BYTES } from "./control.ts";
import { EVENT, headersOf, type NativeEvent } from "./native.ts";

/** One call over HTTP/3. It holds what arrives while its reader is behind, and gives credit after. */
export class Http3Call implements Exchange {
  readonly #connection: ClientConnection;
  readonly #path: string;
  readonly #response: ResponseReader;
  readonly #maxHeldBytes: number;
  readonly #name = randomUUID();
  readonly #request: Request;
  #held: Buffer[] = [];
  #heldBytes = 0;
  #readBytes = 0;
  /** How much the server knows to be read. It is set only if the server takes credit. */
  #creditedBytes: number | undefined;
  /** What to tell the reader once it has had all that is held. */
  #outcome: (() => void) | undefined;
  #started = false;
  #paused = false;

  constructor(
    connection: ClientConnection,
    { path, headers, body }: Post,
    response: ResponseReader,
    maxMessageBytes: number,
  ) {
    this.#connection = connection;
    this.#path = path;
    this.#response = response;
    this.#maxHeldBytes = WINDOW_BYTES + maxMessageBytes;
    const bytes = Buffer.from(body);
    this.#request = {
      method: "POST",
      path,
      headers: { ...headers, "content-length": String(bytes.length), [CALL]: this.#name },
      body: bytes,
      handle: (event) => this.#handle(event),
      fail: (cause) => this.#settle(() => response.fail(cause)),
    };
    connection.send(this.#request);
  }

  pause(): void {
    this.#paused = true;
  }

  resume(): void {
    this.#paused = false;
    this.#deliver();
  }

  cancel(): void {
    this.#held = [];
    this.#outcome = () => {};
    this.#stop();
  }

  #handle({ eventType, headers: fields, data }: NativeEvent): void {
    if (eventType === EVENT.headers && !this.#started) {
      const headers = headersOf(fields);
      const status = Number(headers[":status"]);
      this.#started = status >= 200;
      if (headers[CALL] === this.#name) this.#creditedBytes = 0;
      if (this.#started && !this.#response.start(status, headers)) this.cancel();
    }
    if (data && !this.#outcome) this.#hold(data);
    if (eventType === EVENT.finished) this.#settle(() => this.#response.end());
  }

  #hold(data: Buffer): void {
    this.#held.push(data);
    this.#heldBytes += data.length;
    this.#deliver();
    if (this.#heldBytes <= this.#maxHeldBytes) return;
    const problem = `the server ran over ${this.#maxHeldBytes} bytes ahead of the reader`;
    this.#stop();
    this.#request.fail(new Error(`${problem}. Read faster, or raise maxMessageBytes`));
  }

  #settle(outcome: () => void): void {
    this.#outcome ??= outcome;
    this.#deliver();
  }

  #deliver(): void {
    while (!this.#paused && this.#held.length > 0) {
      const data = this.#held.shift() as Buffer;
      this.#heldBytes -= data.length;
      this.#readBytes += data.length;
      if (!this.#response.data(data)) this.cancel();
    }
    if (this.#outcome) {
      if (this.#held.length === 0) this.#outcome();
    } else if (this.#readBytes - (this.#creditedBytes ?? Infinity) >= WINDOW_BYTES / 2) {
      this.#creditedBytes = this.#readBytes;
      this.#control({ [READ]: String(this.#readBytes) });
    }
  }

  #stop(): void {
    if (this.#connection.abandon(this.#request)) this.#control({ [CANCEL]: "1" });
  }

  #control(headers: Record<string, string>): void {
    this.#connection.send({
      method: "OPTIONS",
      path: this.#path,
      headers: { ...headers, [CALL]: this.#name },
      // Without its credit the call would wait for ever.
      fail: (cause) => {
        this.#connection.abandon(this.#request);
        this.#request.fail(cause);
      },
    });
  }
}
