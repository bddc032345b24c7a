import { type IncomingMessage, type Server, STATUS_CODES } from "node:http";
import type { Socket } from "node:net";
import {
  announcement,
  bind,
  checkBrowser,
  createWebServer,
  type Host,
  httpStatusOf,
  isLoopback,
  LinkServer,
  type Listener,
  parseJson,
  readAnnouncement,
  UNKNOWN_ID,
} from "@shalejs/wire";
import { type WebSocket, WebSocketServer } from "ws";
import { dropSlowSender } from "./slow-sender.ts";
import { SocketLink } from "./socket-link.ts";

const CLOSE_GOING_AWAY = 1001;

/** Serves a host at a `ws` or `wss` URL. It takes any path, since Go's clients use `/ws`. */
export async function listenWebSocket(host: Host, url: URL): Promise<Listener> {
  const server = createWebServer(
    url,
    host.settings,
    url.protocol === "wss:" ? ["http/1.1"] : undefined,
  );
  server.on("request", (_request, response) => {
    response
      .writeHead(426, { upgrade: "websocket" })
      .end("This port serves agents over WebSocket.\n");
  });
  return bind(server, url, host, acceptWebSockets(host, url, server));
}

/**
 * Serves a host over WebSocket on an HTTP server that already has the port of `url`. Gives a
 * function that closes the sockets.
 */
export function acceptWebSockets(host: Host, url: URL, server: Server): () => void {
  const { settings } = host;
  const loopback = isLoopback(url.hostname);
  const sockets = new WebSocketServer({ noServer: true, maxPayload: settings.maxMessageBytes });
  const announced = Object.entries(announcement(settings.maxMessageBytes)).map((pair) =>
    pair.join(": "),
  );
  sockets.on("headers", (lines) => lines.push(...announced));

  server.on("upgrade", async (request: IncomingMessage, socket: Socket, head: Buffer) => {
    socket.on("error", () => socket.destroy());
    try {
      checkBrowser(request.headers, settings, loopback);
      await host.authenticate(request.headers);
      sockets.handleUpgrade(request, socket, head, (ws) => serveSocket(host, ws, request));
    } catch (thrown) {
      refuseUpgrade(host, socket, thrown);
    }
  });

  return () => {
    sockets.close();
    for (const ws of sockets.clients) ws.close(CLOSE_GOING_AWAY);
  };
}

function serveSocket(host: Host, ws: WebSocket, { socket, headers }: IncomingMessage): void {
  const { keepAliveMs, maxMessageBytes, receiveTimeoutMs } = host.settings;
  const link = new SocketLink(ws, socket);
  const calls = new LinkServer(host, link, headers);
  ws.on("message", (data: Buffer) => calls.receive(() => parseJson(data), data.length));
  // After a bad or oversized message, ws closes the socket itself.
  ws.on("error", () => calls.close()).once("close", () => calls.close());
  dropSlowSender(ws, socket, receiveTimeoutMs);
  if (readAnnouncement(headers, maxMessageBytes).shale)
    link.watch(keepAliveMs, () => ws.terminate());
}

function refuseUpgrade(host: Host, socket: Socket, thrown: unknown): void {
  host.refuse(UNKNOWN_ID, thrown, {
    end(frame, error) {
      const body = JSON.stringify(frame);
      const { status, headers } = httpStatusOf(error);
      const all = {
        ...headers,
        connection: "close",
        "content-type": "application/json",
        "content-length": Buffer.byteLength(body),
      };
      const lines = Object.entries(all).map((pair) => `${pair.join(": ")}\r\n`);
      socket.end(
        `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ""}\r\n${lines.join("")}\r\n${body}`,
        () => socket.destroy(),
      );
    },
  });
}
