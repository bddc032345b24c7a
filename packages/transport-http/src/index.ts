export { eventReader } from "./client/sse.ts";
export { httpTransport } from "./client/transport.ts";
export {
  type FetchHandler,
  fetchHandler,
  type HandlerOptions,
  type NodeHandler,
  nodeHandler,
} from "./server/handlers.ts";
export { type HttpListener, listenHttp } from "./server/listen.ts";
