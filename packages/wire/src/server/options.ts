import { checkOptions, rules } from "@shalejs/core/toolkit";
import type { Authenticator } from "../auth/authenticator.ts";
import type { Bridge } from "../bridge/bridge.ts";
import { BRIDGES, checkRoutes } from "../bridge/mounts.ts";
import { LIMIT_RULES, type Limits, limitsOf } from "../limits.ts";
import { CONTENT_STYLE, INT32, SCOPES, TEXT_LIST } from "../option-rules.ts";
import { checkTls, type TlsOptions } from "../tls.ts";

export interface HostOptions extends Partial<Limits> {
  /** Verifies each caller. Default: none, so anyone who can connect may call. */
  auth?: Authenticator;
  /** With `auth`, the scopes that each named agent needs. Any other needs `agent:execute`. */
  scopes?: Readonly<Record<string, readonly string[]>>;
  /** Other protocols to answer on the HTTP server, such as `mcp()`. Default: none. */
  bridges?: readonly Bridge[];
  /** For `https`, `wss`, `grpcs` and `h3`. */
  tls?: TlsOptions;
  /** Web pages that may call, such as `https://app.example`. Default: none. */
  allowedOrigins?: readonly string[];
  /** More `Host` names for a loopback server to answer to, as behind a proxy. Default: none. */
  allowedHosts?: readonly string[];
  /** Keeps `system` messages in a caller's `metadata.history`. Default: false. */
  allowSystemHistory?: boolean;
  /** Sends callers the text of errors that are not an `AgentError`. Default: false. */
  exposeErrors?: boolean;
  /** Gets each unexpected error, with its stack. Default: prints it to standard error. */
  onError?: (error: unknown, context: { agent: string | undefined }) => void;
  /** "text" sends structured content as JSON text, which Go peers need. Default: "json". */
  content?: "json" | "text";
  /** How many processes a call tree may cross. It stops agents that call in a ring. Default: 32. */
  maxHops?: number;
  /** How long a client may take to send one request. Default: 30,000. */
  receiveTimeoutMs?: number;
}

type Optional = "auth" | "tls";

/** A host's options, with every default filled in. */
export type HostSettings = Readonly<
  Required<Omit<HostOptions, Optional>> & Pick<HostOptions, Optional>
>;

export function hostSettings(options: HostOptions, owner = "serve"): HostSettings {
  checkOptions(owner, options, {
    ...LIMIT_RULES,
    auth: rules.function,
    scopes: SCOPES,
    bridges: BRIDGES,
    tls: rules.object,
    allowedOrigins: TEXT_LIST,
    allowedHosts: TEXT_LIST,
    allowSystemHistory: rules.boolean,
    exposeErrors: rules.boolean,
    onError: rules.function,
    content: CONTENT_STYLE,
    maxHops: rules.count,
    receiveTimeoutMs: INT32,
  });
  checkTls(owner, options.tls);
  checkRoutes(options.bridges ?? []);
  if (Object.keys(options.scopes ?? {}).length > 0 && !options.auth)
    throw new TypeError("serve: scopes need auth to check them.");
  return {
    ...limitsOf(options),
    auth: options.auth,
    scopes: options.scopes ?? {},
    bridges: options.bridges ?? [],
    tls: options.tls,
    allowedOrigins: (options.allowedOrigins ?? []).map((text) => originOf(text, owner)),
    allowedHosts: (options.allowedHosts ?? []).map((name) => name.toLowerCase()),
    allowSystemHistory: options.allowSystemHistory ?? false,
    exposeErrors: options.exposeErrors ?? false,
    onError: options.onError ?? printError,
    content: options.content ?? "json",
    maxHops: options.maxHops ?? 32,
    receiveTimeoutMs: options.receiveTimeoutMs ?? 30_000,
  };
}

function originOf(text: string, owner: string): string {
  const url = URL.parse(text);
  if (url?.host) return `${url.protocol}//${url.host}`;
  const example = 'an origin, such as "https://app.example"';
  throw new TypeError(`${owner}: ${JSON.stringify(text)} in allowedOrigins is not ${example}.`);
}

function printError(error: unknown, { agent }: { agent: string | undefined }): void {
  console.error("%s failed:", agent === undefined ? "The server" : `Agent "${agent}"`, error);
}
