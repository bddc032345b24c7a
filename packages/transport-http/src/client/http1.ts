import type { ClientSettings, Exchange, Headers } from "@shalejs/wire";
import { type Dispatcher, Pool } from "undici";
import type { ResponseReader } from "./response-reader.ts";
import type { Sender } from "./sender.ts";

/** HTTP/1.1 on a pool of kept-alive connections, which undici retires before the server would. */
export function http1Sender(url: URL, settings: ClientSettings): Sender {
  const pool = new Pool(url.origin, {
    // undici would end a call after 300 quiet seconds. Only the caller's deadline may do that.
    headersTimeout: 0,
    bodyTimeout: 0,
    connect: {
      ...settings.tls,
      timeout: settings.connectTimeoutMs,
      keepAliveInitialDelay: settings.keepAliveMs,
    },
  });
  return {
    capacity: { calls: settings.maxConnections, option: "maxConnections" },
    post({ path, headers, body }, response) {
      const exchange = new Http1Exchange(response);
      pool.dispatch({ method: "POST", path, headers, body }, exchange);
      return exchange;
    },
    close: () => pool.destroy(),
  };
}

class Http1Exchange implements Exchange, Dispatcher.DispatchHandler {
  readonly #response: ResponseReader;
  #controller: Dispatcher.DispatchController | undefined;
  #over = false;

  constructor(response: ResponseReader) {
    this.#response = response;
  }

  pause(): void {
    this.#controller?.pause();
  }

  resume(): void {
    this.#controller?.resume();
  }

  cancel(): void {
    this.#over = true;
    this.#controller?.abort(new Error("The call was abandoned."));
  }

  onRequestStart(controller: Dispatcher.DispatchController): void {
    this.#controller = controller;
    if (this.#over) this.cancel();
  }

  onResponseStart(_controller: unknown, status: number, headers: Headers): void {
    if (status >= 200 && !this.#response.start(status, headers)) this.cancel();
  }

  onResponseData(_controller: unknown, chunk: Buffer): void {
    if (!this.#response.data(chunk)) this.cancel();
  }

  onResponseEnd(): void {
    // The connection now belongs to another call.
    this.#controller = undefined;
    this.#response.end();
  }

  onResponseError(_controller: unknown, error: Error): void {
    this.#controller = undefined;
    this.#response.fail(error);
  }
}
