import type { Readable, Writable } from "node:stream";
import type { Agent } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import { type DrainOptions, deferred, Host, type HostOptions, tooManyCalls } from "@shalejs/wire";
import { Catalog } from "./catalog.ts";
import {
  serverSdk,
  TOOL_SERVER_RULES,
  type ToolServerOptions,
  toolServer,
  type Watch,
} from "./tool-server.ts";

type FromHost = Pick<
  HostOptions,
  "exposeErrors" | "onError" | "maxMessageBytes" | "maxCallsPerConnection"
>;

export interface McpStdioOptions extends ToolServerOptions, FromHost {
  /** Default: the process's standard input. */
  input?: Readable;
  /** Default: its standard output, to which nothing else may then write. */
  output?: Writable;
}

export interface McpStdioServer extends AsyncDisposable {
  /** Resolves when the client has gone, which cancels its calls, or when `close` is done. */
  readonly closed: Promise<void>;
  /** Refuses new calls, and lets those in flight run for the grace period. It closes no agent. */
  close(options?: DrainOptions): Promise<void>;
}

/**
 * Serves agents and tools to the MCP client that started this process. It needs the package
 * `@modelcontextprotocol/server`.
 */
export async function serveMcpStdio(
  agents: Agent | readonly Agent[],
  options: McpStdioOptions = {},
): Promise<McpStdioServer> {
  checkOptions("serveMcpStdio", options, {
    ...TOOL_SERVER_RULES,
    exposeErrors: rules.boolean,
    onError: rules.function,
    maxMessageBytes: rules.count,
    maxCallsPerConnection: rules.count,
    input: rules.object,
    output: rules.object,
  });
  const { tools = [], input, output, name, version, instructions, ...fromHost } = options;
  const catalog = new Catalog(tools, {});
  const bridges = [{ name: "MCP", routes: [], check: catalog.check.bind(catalog) }];
  const host = new Host(agents, { ...fromHost, bridges });
  const sdk = await serverSdk("Serving MCP")();
  const { serveStdio, StdioServerTransport } = await import("@modelcontextprotocol/server/stdio");

  // No response is ever complete here, and the SDK cancels the calls of a client that has gone.
  const visit = host.visit({});
  visit.end();
  const gone = deferred();
  class Transport extends StdioServerTransport {
    override close(): Promise<void> {
      return super.close().finally(gone.resolve);
    }
  }
  const about = { name, version, instructions };
  const watch = atMost(host.settings.maxCallsPerConnection);
  const connection = serveStdio(() => toolServer(sdk, catalog, about, visit, watch), {
    transport: new Transport(input, output, { maxBufferSize: host.settings.maxMessageBytes }),
    onerror: (error) => host.report(error),
  });

  const close = async (drain?: DrainOptions) => {
    await host.drain(drain);
    // The last results reach the SDK within this turn.
    await new Promise(setImmediate);
    await connection.close();
  };
  return { closed: gone.promise, close, [Symbol.asyncDispose]: () => close() };
}

function atMost(limit: number): Watch {
  let running = 0;
  return async (_, work) => {
    if (running >= limit) throw tooManyCalls(limit, "maxCallsPerConnection", false);
    running++;
    return work().finally(() => running--);
  };
}
