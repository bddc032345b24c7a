import { request as http, type IncomingMessage, type RequestOptions } from "node:http";
import { request as https } from "node:https";
import { AgentError } from "@shalejs/core";
import { displayUrl, httpFailure, unreachable } from "@shalejs/wire";
import type { Settings } from "../options.ts";
import { MAX_SET_BYTES, setTooLarge } from "./source.ts";

interface Request extends Pick<RequestOptions, "method" | "agent"> {
  signal: AbortSignal;
  headers?: Record<string, string>;
  body?: string;
  /** Whether the process may end while this request is open. Default: false. */
  background?: boolean;
}

const NO_BODY = new Uint8Array();

/** Makes requests of one dashboard. Unlike `fetch`, it can wait without keeping the process alive. */
export class DashboardClient {
  readonly #base: URL;
  readonly #headers: Record<string, string>;

  constructor(base: URL, { token, project }: Pick<Settings, "token" | "project">) {
    if (token !== undefined && !/^[\x21-\x7e]+$/.test(token)) {
      throw new TypeError("createFixRuntime: token must be printable ASCII, with no spaces.");
    }
    this.#base = new URL(base);
    if (project !== undefined) this.#base.searchParams.set("project", project);
    this.#headers = token === undefined ? {} : { authorization: `Bearer ${token}` };
  }

  /** The address of a route, for messages. */
  nameOf(path: string): string {
    return displayUrl(this.#urlOf(path));
  }

  /** Gives an answer of 2xx or 304, with its body unread. It follows no redirect. */
  open(path: string, { body, background, ...options }: Request): Promise<IncomingMessage> {
    const url = this.#urlOf(path);
    const headers = { ...this.#headers, ...options.headers };
    return new Promise((resolve, reject) => {
      const request = (url.protocol === "https:" ? https : http)(url, { ...options, headers });
      if (background) request.on("socket", (socket) => socket.unref());
      request.on("error", (cause) => reject(unreachable(url, cause)));
      request.on("response", (response) => {
        const { statusCode: status = 0 } = response;
        if (status < 300 || status === 304) return resolve(response);
        response.destroy();
        reject(httpFailure(url, status, response.headers, NO_BODY));
      });
      request.end(body);
    });
  }

  async bodyOf(path: string, response: IncomingMessage): Promise<Buffer> {
    const chunks: Buffer[] = [];
    let size = 0;
    try {
      for await (const chunk of response as AsyncIterable<Buffer>) {
        size += chunk.length;
        if (size > MAX_SET_BYTES) throw setTooLarge(`The answer of ${this.nameOf(path)}`);
        chunks.push(chunk);
      }
    } catch (cause) {
      throw cause instanceof AgentError ? cause : unreachable(this.#urlOf(path), cause);
    }
    return Buffer.concat(chunks);
  }

  #urlOf(path: string): URL {
    const url = new URL(this.#base);
    url.pathname = url.pathname.replace(/\/+$/, "") + path;
    return url;
  }
}
