import type { McpHttpHandler } from "@modelcontextprotocol/server";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import { type Bridge, type BridgeContext, isFields, SCOPES } from "@shalejs/wire";
import { rpcRefusal } from "../../rpc-error.ts";
import { Cancellations, SESSION } from "./cancellations.ts";
import { Catalog } from "./catalog.ts";
import {
  type ServerSdk,
  serverSdk,
  TOOL_SERVER_RULES,
  type ToolServerOptions,
  toolServer,
} from "./tool-server.ts";

export interface McpOptions extends ToolServerOptions {
  /** Default: `/mcp`. */
  path?: string;
  /** With auth, the scopes that each named tool needs. Any other needs `agent:execute`. */
  scopes?: Readonly<Record<string, readonly string[]>>;
}

type Caller = { readonly request: Request; readonly context: BridgeContext };

/**
 * Serves each agent as a tool of the Model Context Protocol, over streamable HTTP. It needs the
 * package `@modelcontextprotocol/server`.
 *
 * @example
 * await serve(agents, { bridges: [mcp({ tools: [search] })] });
 */
export function mcp(options: McpOptions = {}): Bridge {
  checkOptions("mcp", options, { ...TOOL_SERVER_RULES, path: rules.text, scopes: SCOPES });
  const { path = "/mcp", tools = [], scopes = {} } = options;
  const load = serverSdk("mcp()");
  const catalog = new Catalog(tools, scopes);
  const cancellations = new Cancellations();
  let handler: McpHttpHandler | undefined;

  const createHandler = (sdk: ServerSdk) =>
    sdk.createMcpHandler(
      ({ authInfo }) => {
        const { request, context } = (authInfo as { extra: unknown }).extra as Caller;
        return toolServer(sdk, catalog, options, context, cancellations.watch(request, context));
      },
      // The server keeps streams alive itself.
      { keepAliveMs: 0 },
    );

  const handle = async (request: Request, context: BridgeContext) => {
    const sdk = await load();
    handler ??= createHandler(sdk);
    cancellations.notice(request, context);
    // The SDK hands this to its factory unread. The caller was verified before now.
    const authInfo = { token: "", clientId: "", scopes: [], extra: { request, context } };
    const response = await handler.fetch(request, { authInfo, parsedBody: context.body });
    if (response.ok && isFields(context.body) && context.body.method === "initialize") {
      response.headers.set(SESSION, crypto.randomUUID());
      response.headers.set("access-control-expose-headers", SESSION);
    }
    return response;
  };

  return {
    name: "MCP",
    routes: [{ path, methods: ["POST"], handle, refusal: rpcRefusal }],
    check: (agents) => catalog.check(agents),
  };
}
