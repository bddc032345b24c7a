export { type JsonRpcOptions, jsonRpc } from "./bridge.ts";
export {
  type JsonRpcClient,
  type JsonRpcClientOptions,
  type JsonRpcRequest,
  jsonRpcClient,
} from "./client/client.ts";
export type { ResourceInfo, ResourceProvider } from "./methods/resources.ts";
