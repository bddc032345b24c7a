import { validateHeaderName, validateHeaderValue } from "node:http";
import { AgentError, type Awaitable } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import { LIMIT_RULES, type Limits, limitsOf } from "../limits.ts";
import { CONTENT_STYLE, INT32, TOKEN } from "../option-rules.ts";
import { checkTls, type TlsOptions } from "../tls.ts";

export interface ClientOptions extends Partial<Limits> {
  /** Which agent to call. It may be left out when the server has only one. */
  name?: string;
  description?: string;
  /** A bearer token, or a function that gives the current one for each call. */
  token?: string | (() => Awaitable<string>);
  /**
   * Says that this client speaks for its callers. A server that would take another user's call for
   * the token's own then refuses it, so that two users never share records. Default: false.
   */
  delegate?: boolean;
  /** More headers, or gRPC metadata, for every request. */
  headers?: Readonly<Record<string, string>>;
  /** For `https`, `wss`, `grpcs` and `h3`: a custom authority, and a client certificate. */
  tls?: TlsOptions;
  /** "text" sends structured content as JSON text, which Go peers need. Default: "json". */
  content?: "json" | "text";
  /** Over gRPC, carries all calls on one stream. It needs a Shale server. Default: false. */
  multiplex?: boolean;
  /** Over HTTP/1.1, where each call in flight takes a connection. Default: 10,000. */
  maxConnections?: number;
  /** How long opening a connection may take. Default: 10,000. */
  connectTimeoutMs?: number;
}

type Optional = "name" | "description" | "token" | "tls";

/** A client's options, with every default filled in. */
export type ClientSettings = Readonly<
  Required<Omit<ClientOptions, Optional>> & Pick<ClientOptions, Optional>
>;

const BAD_TOKEN = "the token is empty, or has a space, a line break or a character outside ASCII.";

/** These frame a request or steer its connection. Given one, a transport would fail every call. */
const TRANSPORT_HEADERS =
  /^((proxy-)?connection|content-length|expect|http2-settings|keep-alive|te|transfer-encoding|upgrade)$/i;

export function clientSettings(options: ClientOptions, owner = "remote"): ClientSettings {
  checkOptions(owner, options, {
    ...LIMIT_RULES,
    name: rules.text,
    description: rules.text,
    token: rules.either(rules.text, rules.function),
    delegate: rules.boolean,
    headers: rules.object,
    tls: rules.object,
    content: CONTENT_STYLE,
    multiplex: rules.boolean,
    maxConnections: rules.count,
    connectTimeoutMs: INT32,
  });
  checkTls(owner, options.tls);
  const { name, description, token, tls } = options;
  const headers: Record<string, string> = {};
  for (const [header, value] of Object.entries(options.headers ?? {})) {
    validateHeaderName(header);
    validateHeaderValue(header, value);
    if (TRANSPORT_HEADERS.test(header)) {
      throw new TypeError(`${owner}: the header "${header}" is the transport's own. Leave it out.`);
    }
    headers[header.toLowerCase()] = value;
  }
  if (typeof token === "string") {
    if (!TOKEN.test(token)) throw new TypeError(`${owner}: ${BAD_TOKEN}`);
    headers.authorization = `Bearer ${token}`;
  }
  return {
    ...limitsOf(options),
    ...{ name, description, token, tls, headers },
    content: options.content ?? "json",
    delegate: options.delegate ?? false,
    multiplex: options.multiplex ?? false,
    maxConnections: options.maxConnections ?? 10_000,
    connectTimeoutMs: options.connectTimeoutMs ?? 10_000,
  };
}

/** The headers for one call, with the token as it is now. */
export async function currentHeaders({
  headers,
  token,
}: ClientSettings): Promise<Record<string, string>> {
  if (typeof token !== "function") return headers;
  const current = await token();
  if (typeof current !== "string" || !TOKEN.test(current))
    throw new AgentError("unauthenticated", `The call was not sent: ${BAD_TOKEN}`);
  return { ...headers, authorization: `Bearer ${current}` };
}
