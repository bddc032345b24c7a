export { webSocketTransport } from "./client.ts";
export { acceptWebSockets, listenWebSocket } from "./server.ts";
