import type { AgentError } from "@shalejs/core";
import { type Frame, type HostSettings, httpStatusOf, type Responder } from "@shalejs/wire";
import type { Dialect } from "./dialect.ts";
import type { HttpExchange, ResponseHeaders } from "./exchange.ts";

export const JSON_HEADERS = { "content-type": "application/json" };
export const STREAM_HEADERS = {
  "content-type": "text/event-stream",
  // Proxies and compression middleware would otherwise hold events back.
  "cache-control": "no-cache, no-transform",
  "x-accel-buffering": "no",
};

/** Answers with one JSON body. */
export class BodyResponder implements Responder {
  protected readonly exchange: HttpExchange;
  protected readonly dialect: Dialect;
  protected readonly settings: HostSettings;
  protected readonly cors: ResponseHeaders | undefined;

  constructor(
    exchange: HttpExchange,
    dialect: Dialect,
    settings: HostSettings,
    cors: ResponseHeaders | undefined,
  ) {
    this.exchange = exchange;
    this.dialect = dialect;
    this.settings = settings;
    this.cors = cors;
  }

  send(_frame: Frame): void | Promise<void> {
    throw new TypeError("A call that is not a stream has only a last frame.");
  }

  end(frame: Frame, error?: AgentError): void {
    if (!error) {
      const body = this.dialect.body(frame, this.settings.maxMessageBytes);
      // Not a spread, after which V8 would give each response's headers a shape of their own.
      this.exchange.send(200, Object.assign({}, JSON_HEADERS, this.cors), body);
      return;
    }
    const { status, headers } = httpStatusOf(error);
    const all = { ...JSON_HEADERS, ...this.cors, ...headers, ...this.dialect.errorHeaders };
    this.exchange.send(status, all, this.dialect.body(frame, Infinity, error));
  }
}

/** Answers with server-sent events. The headers wait for the first, so an early error has its status. */
export class EventResponder extends BodyResponder {
  #begun = false;
  #behind = false;
  /** A comment now and then keeps proxies from taking a quiet stream for a dead one. */
  readonly #keepAlive = setInterval(
    () => this.#behind || this.#write(":\n\n"),
    this.settings.keepAliveMs,
  ).unref();

  override send(frame: Frame): void | Promise<void> {
    return this.#write(this.dialect.event(frame, this.settings.maxMessageBytes));
  }

  override end(frame: Frame, error?: AgentError): void {
    clearInterval(this.#keepAlive);
    if (error && !this.#begun && this.dialect.readsStatus) {
      super.end(frame, error);
      return;
    }
    this.#write(this.dialect.event(frame, error ? Infinity : this.settings.maxMessageBytes, error));
    this.exchange.end();
  }

  #write(text: string): void | Promise<void> {
    if (!this.#begun) this.exchange.begin({ ...STREAM_HEADERS, ...this.cors });
    this.#begun = true;
    const caughtUp = this.exchange.write(text);
    this.#behind = caughtUp !== undefined;
    return caughtUp?.then(() => {
      this.#behind = false;
    });
  }
}
