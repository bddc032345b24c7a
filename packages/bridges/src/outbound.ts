import { AgentError } from "@shalejs/core";
import { type OptionRule, rules } from "@shalejs/core/toolkit";
import {
  type ClientOptions,
  type ClientSettings,
  clientSettings,
  currentHeaders,
  displayUrl,
  tooLarge,
  unreachable,
} from "@shalejs/wire";
import { Agent as Connections, fetch as send } from "undici";

/** How a bridge's client reaches its server. Each option is as for `remote`. */
export type OutboundOptions = Pick<
  ClientOptions,
  "token" | "headers" | "tls" | "maxMessageBytes" | "connectTimeoutMs"
>;

/** `outbound` looks closer at each. */
export const OUTBOUND_RULES: Record<keyof OutboundOptions, OptionRule> = {
  token: rules.either(rules.text, rules.function),
  headers: rules.object,
  tls: rules.object,
  maxMessageBytes: rules.count,
  connectTimeoutMs: rules.count,
};

/** The connections of one client. */
export interface Outbound {
  readonly url: URL;
  readonly settings: ClientSettings;
  /** Adds the token and the headers, and follows no redirect. It has no time limit of its own. */
  fetch(this: void, url: string | URL, init?: RequestInit): Promise<Response>;
  /** Drops the connections. Requests in flight, and any made later, fail as `cancelled`. */
  close(this: void): Promise<void>;
}

export function outbound(owner: string, address: string | URL, options: OutboundOptions): Outbound {
  const url = URL.parse(String(address).trim());
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw new TypeError(`${owner} needs an http:// or https:// URL, with no credentials in it.`);
  }
  const settings = clientSettings(options, owner);
  const dispatcher = new Connections({
    // undici would end a call after 300 quiet seconds. Only the caller's deadline may do that.
    headersTimeout: 0,
    bodyTimeout: 0,
    connect: { ...settings.tls, timeout: settings.connectTimeoutMs },
  });
  let closing: Promise<void> | undefined;
  const failure = (thrown: unknown) => {
    if (thrown instanceof AgentError) return thrown;
    if (!closing) return unreachable(url, (thrown as Error).cause ?? thrown);
    const problem = `The client of ${displayUrl(url)} was closed.`;
    return new AgentError("cancelled", problem, { local: true, expose: false });
  };

  return {
    url,
    settings,
    async fetch(target, init = {}) {
      const own = Object.fromEntries(new Headers(init.headers));
      const headers = { ...(await currentHeaders(settings)), ...own };
      const request = { ...(init as object), headers, dispatcher, redirect: "manual" as const };
      const explained = (thrown: unknown) => (init.signal?.aborted ? thrown : failure(thrown));
      try {
        const response = (await send(target, request)) as Response;
        return bounded(response, settings.maxMessageBytes, explained);
      } catch (thrown) {
        throw explained(thrown);
      }
    },
    close: () => (closing ??= dispatcher.destroy()),
  };
}

/** The limit is on the whole body or, for server-sent events, on each event. */
function bounded(
  response: Response,
  maxBytes: number,
  explain: (thrown: unknown) => unknown,
): Response {
  const reader = response.body?.getReader();
  if (!reader) return response;
  const events = response.headers.get("content-type")?.startsWith("text/event-stream");
  let [size, tail] = [0, ""];
  const pull = async (controller: ReadableStreamDefaultController) => {
    const { done, value } = await reader.read().catch((thrown) => Promise.reject(explain(thrown)));
    if (done) return controller.close();
    size += value.length;
    if (events) {
      const text = tail + Buffer.from(value).toString("latin1");
      const end = Math.max(...["\n\n", "\n\r\n", "\r\r"].map((blank) => text.lastIndexOf(blank)));
      if (end >= 0) size = text.length - end;
      tail = text.slice(-2);
    }
    if (size <= maxBytes) return controller.enqueue(value);
    await reader.cancel();
    throw tooLarge(maxBytes);
  };
  const cancel = (reason: unknown) => reader.cancel(reason).catch(() => {});
  return new Response(new ReadableStream({ pull, cancel }), response);
}
