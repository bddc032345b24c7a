export { grpcTransport } from "./client.ts";
export { listenGrpc } from "./server.ts";
