import type * as Sdk from "@modelcontextprotocol/server";
import { type AgentError, type Message, type Tool, usageOf } from "@shalejs/core";
import { type OptionRule, rules } from "@shalejs/core/toolkit";
import { type BridgeCallOptions, type BridgeContext, type Fields, isFields } from "@shalejs/wire";
import { checkFinished } from "../../paused.ts";
import { peer } from "../../peer.ts";
import { boundedProgress } from "../../progress.ts";
import { CODE, writeRpcError } from "../../rpc-error.ts";
import { TOOLS } from "../../served-tool.ts";
import { IDENTITY, META } from "../meta.ts";
import type { Catalog } from "./catalog.ts";

export type ServerSdk = typeof Sdk;

/** What an MCP server has on any transport. */
export interface ToolServerOptions {
  /** Served beside the agents. Default: none. */
  tools?: readonly Tool[];
  /** The server's name, as clients show it. Default: `shale`. */
  name?: string;
  /** Default: Shale's own. */
  version?: string;
  /** Tells a client's model how to use the tools. Default: none. */
  instructions?: string;
}

export const TOOL_SERVER_RULES: Record<keyof ToolServerOptions, OptionRule> = {
  tools: TOOLS,
  name: rules.text,
  version: rules.text,
  instructions: rules.text,
};

export function serverSdk(user: string): () => Promise<ServerSdk> {
  return peer("@modelcontextprotocol/server", user, () => import("@modelcontextprotocol/server"));
}

/** Runs a request's work. It may refuse it, or give it one more signal that cancels it. */
export type Watch = <T>(
  id: Sdk.RequestId,
  work: (signal?: AbortSignal) => Promise<T>,
) => Promise<T>;

/** The SDK's server for one caller. */
export function toolServer(
  sdk: ServerSdk,
  catalog: Catalog,
  options: ToolServerOptions,
  context: BridgeContext,
  watch: Watch = (_, work) => work(),
): Sdk.Server {
  const { name = IDENTITY.name, version = IDENTITY.version, instructions } = options;
  const server = new sdk.Server({ name, version }, { capabilities: { tools: {} }, instructions });
  const find = (tool: string) => {
    try {
      return catalog.find(context, tool);
    } catch (thrown) {
      const error = context.report(thrown);
      const { code, message, data } = writeRpcError(
        error.code === "not_found" ? CODE.params : CODE.access,
        error,
      );
      throw new sdk.ProtocolError(code, message, data);
    }
  };

  server.setRequestHandler("tools/list", () => ({ tools: catalog.list(context) }));
  server.setRequestHandler("tools/call", async ({ params }, { mcpReq }) => {
    const callable = find(params.name);
    try {
      const output = await watch(mcpReq.id, (signal) =>
        callable(params.arguments ?? {}, callOptions(mcpReq, signal)),
      );
      checkFinished(output, params.name, "MCP");
      return resultOf(sdk, output, context);
    } catch (thrown) {
      return failureOf(context.report(thrown));
    }
  });
  return server;
}

function callOptions(
  request: Sdk.ServerContext["mcpReq"],
  signal?: AbortSignal,
): BridgeCallOptions {
  const { progressToken, ...meta } = request._meta ?? {};
  let progress = 0;
  const onProgress = boundedProgress(
    ({ type, node, message = [type, node].filter(Boolean).join(" ") }) =>
      request.notify({
        method: "notifications/progress",
        params: { progressToken, progress: ++progress, message: String(message) },
      }),
  );
  return {
    signal: signal ? AbortSignal.any([signal, request.signal]) : request.signal,
    // The host refuses one that is not text.
    sessionId: meta[META.session] as string | undefined,
    carried: meta,
    onProgress: progressToken === undefined ? undefined : onProgress,
  };
}

function resultOf(sdk: ServerSdk, output: Message, context: BridgeContext): Sdk.CallToolResult {
  const data: unknown = context.json(output.content);
  const usage = usageOf(output);
  const meta = usage && { _meta: { [META.usage]: usage } };
  if (isFields(data) && isBlocks(sdk, data)) return { content: data.content, ...meta };
  const text = typeof data === "string" ? data : JSON.stringify(data);
  const structured = isFields(data) && { structuredContent: data };
  return { content: [{ type: "text", text }], ...structured, ...meta };
}

/** `{ content: [...] }` with MCP's own blocks is how a tool gives an image or a resource. */
function isBlocks(sdk: ServerSdk, data: Fields): data is Sdk.CallToolResult {
  if (Object.keys(data).length > 1) return false;
  return Array.isArray(data.content) && data.content.length > 0 && sdk.isCallToolResult(data);
}

/** A failure is a result, so that the client's model can read it and go on. */
function failureOf(error: AgentError): Sdk.CallToolResult {
  const { message: text, data } = writeRpcError(CODE.execution, error);
  return { isError: true, content: [{ type: "text", text }], _meta: { [META.error]: data } };
}
