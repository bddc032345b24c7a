import type { IncomingMessage, ServerResponse } from "node:http";
import type { Http2ServerRequest, Http2ServerResponse } from "node:http2";
import { callerLeft, drained, type Headers, type HostSettings } from "@shalejs/wire";
import { adoptJsonBody, readJsonBody } from "./body.ts";
import { type HttpExchange, originOf, type ResponseHeaders } from "./exchange.ts";

export type NodeRequest = IncomingMessage | Http2ServerRequest;
export type NodeResponse = ServerResponse | Http2ServerResponse;

/** An exchange on Node's HTTP/1.1 or HTTP/2 server. */
export class NodeExchange implements HttpExchange {
  readonly method: string;
  readonly target: string;
  readonly headers: Headers;
  readonly #request: NodeRequest;
  // HTTP/2's response has the same methods, but the two types have no overloads in common.
  readonly #response: ServerResponse;
  readonly #settings: HostSettings;
  readonly #parsedBody: unknown;

  /** `parsedBody` is the body if a framework has read it already. */
  constructor(
    request: NodeRequest,
    response: NodeResponse,
    settings: HostSettings,
    parsedBody?: unknown,
  ) {
    this.method = request.method ?? "GET";
    this.target = request.url ?? "/";
    this.headers = request.headers;
    this.#request = request;
    this.#response = response as ServerResponse;
    this.#settings = settings;
    this.#parsedBody = parsedBody;
  }

  get #gone(): boolean {
    const response = this.#response as NodeResponse;
    return "stream" in response ? response.stream.destroyed : response.destroyed;
  }

  root(): string {
    // Express keeps the path that it has stripped in `baseUrl`.
    const { socket, baseUrl = "" } = this.#request as NodeRequest & { baseUrl?: string };
    return originOf(this.headers, "encrypted" in socket) + baseUrl;
  }

  readJson(): Promise<unknown> {
    // Node ends the body of a cancelled HTTP/2 request, which then looks as if it had been read.
    if (this.#gone) return Promise.reject(callerLeft());
    return this.#request.readableEnded
      ? adoptJsonBody(this.#parsedBody, this.headers, this.#settings)
      : readJsonBody(this.#request, this.headers, this.#settings);
  }

  onAbort(listener: () => void): void {
    if (this.#gone) listener();
    else this.#response.on("close", () => this.#response.writableEnded || listener());
  }

  send(status: number, headers: ResponseHeaders, body: string): void {
    if (this.#gone) return;
    headers["content-length"] = String(Buffer.byteLength(body));
    this.#response.writeHead(status, headers).end(body);
    if (!this.#request.complete) this.#cutOffSlowSender();
  }

  begin(headers: ResponseHeaders): void {
    if (!this.#gone) this.#response.writeHead(200, headers);
  }

  write(text: string): void | Promise<void> {
    return this.#gone || this.#response.write(text) ? undefined : drained(this.#response);
  }

  end(): void {
    if (!this.#gone) this.#response.end();
  }

  /** An HTTP/1.1 server has `requestTimeout` for a body that goes on after its refusal. */
  #cutOffSlowSender(): void {
    const request = this.#request;
    if (!("stream" in request)) return;
    const timer = setTimeout(() => request.stream.close(), this.#settings.receiveTimeoutMs).unref();
    request.resume().stream.once("close", () => clearTimeout(timer));
  }
}
