import {
  type Headers,
  httpFailure,
  parseJson,
  type Receiver,
  readFrame,
  tooLarge,
  unreachable,
  unreadable,
} from "@shalejs/wire";
import { eventReader } from "./sse.ts";

/**
 * Turns one HTTP response into frames, whichever version of HTTP brought it. `start` and `data`
 * give false when the rest of the response is not wanted, and the request should be aborted.
 */
export class ResponseReader {
  readonly #url: URL;
  readonly #maxBytes: number;
  readonly #receiver: Receiver;
  readonly #body: Uint8Array[] = [];
  #bodyBytes = 0;
  #status = 0;
  #headers: Headers = {};
  #readEvents: ((chunk: Uint8Array) => void) | undefined;

  constructor(url: URL, maxBytes: number, receiver: Receiver) {
    this.#url = url;
    this.#maxBytes = maxBytes;
    this.#receiver = receiver;
  }

  start(status: number, headers: Headers): boolean {
    this.#status = status;
    this.#headers = headers;
    if (status === 200 && String(headers["content-type"]).startsWith("text/event-stream")) {
      this.#readEvents = eventReader(this.#maxBytes, (data, bytes) => this.#deliver(data, bytes));
      return true;
    }
    return this.#fits(Number(headers["content-length"]) || 0);
  }

  data(chunk: Uint8Array): boolean {
    if (!this.#readEvents) {
      this.#body.push(chunk);
      this.#bodyBytes += chunk.length;
      return this.#fits(this.#bodyBytes);
    }
    try {
      this.#readEvents(chunk);
      return true;
    } catch (cause) {
      this.#receiver.fail(unreadable(this.#url, cause));
      return false;
    }
  }

  end(): void {
    if (this.#status !== 0 && !this.#readEvents) this.#readBody();
    this.#receiver.end();
  }

  fail(cause: unknown): void {
    this.#receiver.fail(unreachable(this.#url, cause));
  }

  #readBody(): void {
    const body =
      this.#body.length === 1 ? (this.#body[0] as Uint8Array) : Buffer.concat(this.#body);
    try {
      // A Shale server's error frame goes the way of any frame, since it can carry marks.
      if (this.#status === 200 || this.#headers["shale-frame"]) this.#deliver(body, body.length);
      else this.#receiver.fail(httpFailure(this.#url, this.#status, this.#headers, body));
    } catch (cause) {
      this.#receiver.fail(unreadable(this.#url, cause));
    }
  }

  #deliver(data: Uint8Array | string, bytes: number): void {
    this.#receiver.receive(readFrame(parseJson(data)), bytes);
  }

  #fits(bytes: number): boolean {
    if (bytes > this.#maxBytes) this.#receiver.fail(tooLarge(this.#maxBytes));
    return bytes <= this.#maxBytes;
  }
}
