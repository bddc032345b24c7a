import { Readable } from "node:stream";
import type { Headers, HostSettings } from "@shalejs/wire";
import { readJsonBody } from "./body.ts";
import type { HttpExchange, ResponseHeaders } from "./exchange.ts";

const STREAM_BUFFER_BYTES = 64 * 1024;

/** An exchange on a server that speaks the Fetch API. */
export class FetchExchange implements HttpExchange {
  readonly method: string;
  readonly target: string;
  readonly headers: Headers;
  readonly #request: Request;
  readonly #settings: HostSettings;
  readonly #respond: (response: Response) => void;
  #writer: WritableStreamDefaultWriter<Uint8Array> | undefined;
  #abort: (() => void) | undefined;

  constructor(request: Request, settings: HostSettings, respond: (response: Response) => void) {
    const { pathname, search } = new URL(request.url);
    this.method = request.method;
    this.target = pathname + search;
    this.headers = Object.fromEntries(request.headers);
    this.#request = request;
    this.#settings = settings;
    this.#respond = respond;
  }

  root(): string {
    return new URL(this.#request.url).origin;
  }

  async readJson(): Promise<unknown> {
    const { body } = this.#request;
    return readJsonBody(
      body ? Readable.fromWeb(body) : Readable.from([]),
      this.headers,
      this.#settings,
    );
  }

  onAbort(listener: () => void): void {
    const { signal } = this.#request;
    this.#abort = listener;
    if (signal.aborted) listener();
    else signal.addEventListener("abort", () => this.#abort?.(), { once: true });
  }

  send(status: number, headers: ResponseHeaders, body: string): void {
    this.#abort = undefined;
    this.#respond(
      new Response(body === "" || this.method === "HEAD" ? null : body, { status, headers }),
    );
  }

  begin(headers: ResponseHeaders): void {
    const buffer = new ByteLengthQueuingStrategy({ highWaterMark: STREAM_BUFFER_BYTES });
    const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({}, buffer);
    this.#writer = writable.getWriter();
    // Some servers tell of a lost client only by cancelling the body.
    this.#writer.closed.catch(() => this.#abort?.());
    this.#respond(new Response(readable, { headers }));
  }

  write(text: string): void | Promise<void> {
    const writer = this.#writer;
    writer?.write(Buffer.from(text)).catch(ignore);
    return (writer?.desiredSize ?? 1) > 0 ? undefined : writer?.ready.catch(ignore);
  }

  end(): void {
    this.#abort = undefined;
    this.#writer?.close().catch(ignore);
  }
}

/** A write fails only when the client has gone, and `closed` reports that. */
function ignore(): void {}
