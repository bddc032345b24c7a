import type { Headers } from "@shalejs/wire";

export type ResponseHeaders = Record<string, string>;

/** One request and its response, as the routes see them on any server. */
export interface HttpExchange {
  readonly method: string;
  /** The path and the query. */
  readonly target: string;
  readonly headers: Headers;
  /** What came before `target` in the URL that the client asked for, as far as that is known. */
  root(): string;
  /** Reads the body as JSON, within the host's limits. */
  readJson(): Promise<unknown>;
  /** Calls `listener` if the client goes away, or has gone, before the response is complete. */
  onAbort(listener: () => void): void;

  /** Sends a whole response. */
  send(status: number, headers: ResponseHeaders, body: string): void;
  /** Starts a streamed response with status 200. */
  begin(headers: ResponseHeaders): void;
  /** Gives a promise while the client is behind. */
  write(text: string): void | Promise<void>;
  end(): void;
}

/** The origin that a request's headers name. */
export function originOf(headers: Headers, secure: boolean): string {
  const scheme = secure ? "https" : "http";
  const url = URL.parse(`${scheme}://${headers[":authority"] ?? headers.host ?? "localhost"}`);
  return url?.origin ?? `${scheme}://localhost`;
}
