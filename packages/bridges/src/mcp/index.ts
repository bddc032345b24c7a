export {
  connectMcp,
  type McpCommand,
  type McpConnection,
  type McpConnectOptions,
} from "./client/connect.ts";
export { type McpOptions, mcp } from "./server/bridge.ts";
export { type McpStdioOptions, type McpStdioServer, serveMcpStdio } from "./server/stdio.ts";
