import type * as Sdk from "@modelcontextprotocol/client";
import type { Tool } from "@shalejs/core";
import { checkOptions, type OptionRule, rules } from "@shalejs/core/toolkit";
import { clientSettings, displayUrl } from "@shalejs/wire";
import { OUTBOUND_RULES, type OutboundOptions, outbound } from "../../outbound.ts";
import { peer } from "../../peer.ts";
import { checkDistinct } from "../names.ts";
import { httpTransport } from "./http-transport.ts";
import { Session, type Way } from "./session.ts";
import { nameOf, toolOf } from "./tool.ts";

/** A server to start, and to talk to over its standard streams. No shell is involved. */
export interface McpCommand {
  command: string;
  args?: readonly string[];
  /** Added to `PATH`, `HOME` and a few more. The rest of this process's variables stay here. */
  env?: Readonly<Record<string, string>>;
  cwd?: string;
}

export interface McpConnectOptions extends OutboundOptions {
  /** The tools to take, by the server's names. Default: all. */
  only?: readonly string[];
  /** Goes before each name, to keep two servers' tools apart. Default: none. */
  prefix?: string;
  /**
   * Asks whether the server speaks the revision of 2026-07-28, and else uses the handshake. Asking
   * starts a command twice. Default: true for a URL, false for a command.
   */
  negotiate?: boolean;
}

export interface McpConnection extends AsyncDisposable {
  /** The tools that the server listed. They share this connection, and do not close it. */
  readonly tools: readonly Tool<Record<string, unknown>>[];
  /** One of them. It throws if there is none of that name. */
  tool(name: string): Tool<Record<string, unknown>>;
  /** Ends the connection, and the process if it started one. */
  close(): Promise<void>;
}

const OWNER = "connectMcp";
const TEXTS: OptionRule = {
  expected: "a list of strings",
  test: (value) => Array.isArray(value) && value.every((item) => typeof item === "string"),
};

type Route = Omit<Way, "negotiate"> & { close?(): Promise<void> };

/**
 * Connects to an MCP server, and gives its tools as Shale's own. It needs the package
 * `@modelcontextprotocol/client`.
 *
 * @example
 * const files = await connectMcp({ command: "node", args: ["files-server.js"] });
 * const agent = llm({ name: "librarian", model, tools: files.tools });
 */
export async function connectMcp(
  server: string | URL | McpCommand,
  options: McpConnectOptions = {},
): Promise<McpConnection> {
  checkOptions(OWNER, options, {
    ...OUTBOUND_RULES,
    only: TEXTS,
    prefix: rules.text,
    negotiate: rules.boolean,
  });
  const isUrl = typeof server === "string" || server instanceof URL;
  const { only, prefix = "", negotiate = isUrl, ...connection } = options;
  const sdk = await peer(
    "@modelcontextprotocol/client",
    OWNER,
    () => import("@modelcontextprotocol/client"),
  )();
  const route = isUrl ? overHttp(sdk, server, connection) : await overStdio(server, connection);
  const session = new Session(sdk, { ...route, negotiate });
  const close = () => session.close().finally(route.close);

  try {
    const listed = await session.list();
    const taken = only?.map((name) => named(listed, name)) ?? listed;
    const rename = (listing: Sdk.Tool) => nameOf(listing, prefix);
    checkDistinct(OWNER, taken, rename, "Leave one out, with the option only.");
    const tools = taken.map((listing) => toolOf(session, listing, rename(listing)));
    return { tools, tool: (name) => named(tools, name), close, [Symbol.asyncDispose]: close };
  } catch (thrown) {
    await close();
    throw thrown;
  }
}

function named<T extends { name: string }>(tools: readonly T[], name: string): T {
  const found = tools.find((tool) => tool.name === name);
  if (found) return found;
  const names = tools.map((tool) => tool.name).join(", ") || "none";
  throw new TypeError(
    `${OWNER}: there is no tool ${JSON.stringify(name)}. The tools are: ${names}.`,
  );
}

function overHttp(sdk: typeof Sdk, address: string | URL, options: OutboundOptions): Route {
  const server = outbound(OWNER, address, options);
  return {
    name: `at ${displayUrl(server.url)}`,
    connectTimeoutMs: server.settings.connectTimeoutMs,
    transport: () => httpTransport(sdk, server),
    close: server.close,
  };
}

async function overStdio(server: McpCommand, options: OutboundOptions): Promise<Route> {
  checkOptions(`${OWNER}'s server`, server, {
    command: rules.required(rules.text),
    args: TEXTS,
    env: rules.object,
    cwd: rules.text,
  });
  if (options.token || options.headers || options.tls) {
    throw new TypeError(`${OWNER}: token, headers and tls are for a URL. Give a command its env.`);
  }
  const { StdioClientTransport } = await import("@modelcontextprotocol/client/stdio");
  const { maxMessageBytes: maxBufferSize } = clientSettings(options, OWNER);
  const parameters = { ...server, args: [...(server.args ?? [])], maxBufferSize };
  return {
    // Not its arguments, which may hold a secret.
    name: JSON.stringify(server.command),
    // A command such as npx may have to install the server first.
    connectTimeoutMs: options.connectTimeoutMs ?? 60_000,
    transport: () => new StdioClientTransport(parameters),
  };
}
