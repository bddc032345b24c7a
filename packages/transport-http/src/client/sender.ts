import type { Exchange, Transport } from "@shalejs/wire";
import type { ResponseReader } from "./response-reader.ts";

export interface Post {
  readonly path: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
}

/** Sends requests over one version of HTTP. */
export interface Sender extends Pick<Transport, "capacity" | "close"> {
  post(request: Post, response: ResponseReader): Exchange;
}
