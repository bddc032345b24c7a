import type { A2AOptions } from "@shalejs/bridges/a2a";
import type { ChatKitOptions } from "@shalejs/bridges/chatkit";
import type { JsonRpcOptions } from "@shalejs/bridges/jsonrpc";
import type { McpOptions } from "@shalejs/bridges/mcp";
import type { BridgeChoices } from "../../service/bridges.ts";
import {
  about,
  COUNT,
  type Fields,
  mapping,
  matching,
  or,
  POSITIVE,
  type Schema,
  SWITCH,
  TEXT,
  TEXTS,
} from "./values.ts";

const PATH = matching(/^\//, "a path that starts with /");

/** `true` turns a bridge on with its defaults. */
function bridge<Options>(description: string, fields: Fields<Options>): Schema {
  return about(description, or(mapping<Options>(fields), "boolean", "true or false"));
}

export const BRIDGES_SCHEMA: Schema = mapping<BridgeChoices>({
  jsonrpc: bridge<Omit<JsonRpcOptions, "store" | "methods" | "resources">>(
    "JSON-RPC 2.0, at /rpc.",
    {
      path: PATH,
      scopes: {
        title: "a mapping from methods to scopes",
        type: "object",
        additionalProperties: TEXTS,
      },
      maxBatch: COUNT,
      workflowTtlMs: POSITIVE,
      maxRunning: COUNT,
      maxGraphs: COUNT,
      maxNodes: COUNT,
      maxSteps: COUNT,
    },
  ),
  mcp: bridge<Omit<McpOptions, "tools" | "scopes">>("Each agent as an MCP tool, at /mcp.", {
    path: PATH,
    name: TEXT,
    version: TEXT,
    instructions: TEXT,
  }),
  a2a: bridge<Omit<A2AOptions, "store">>("Each agent over A2A, at /a2a/NAME.", {
    path: PATH,
    defaultAgent: TEXT,
    publicUrl: matching(/^https?:\/\//, "an http:// or https:// URL"),
    privateCards: SWITCH,
    version: TEXT,
    taskTtlMs: POSITIVE,
    maxTasks: COUNT,
    maxRunning: COUNT,
  }),
  chatkit: bridge<Omit<ChatKitOptions, "store">>("The endpoint for ChatKit, at /chatkit.", {
    path: PATH,
    historyTurns: COUNT,
  }),
});
