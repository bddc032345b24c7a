import type { Server } from "node:http";
import { createServer, type ServerHttp2Session } from "node:http2";
import type { Socket } from "node:net";
import type { TLSSocket } from "node:tls";
import { type HostSettings, heartbeat } from "@shalejs/wire";
import { HTTP2_OPTIONS, HTTP2_WINDOW_BYTES, IDLE_MS } from "../tuning.ts";
import type { NodeRequest, NodeResponse } from "./node-exchange.ts";

/** How an HTTP/2 connection without TLS begins. No HTTP/1.1 method does. */
const PREFACE = "PRI";

/**
 * Makes an HTTP/1.1 server speak HTTP/2 as well: by ALPN over TLS, and else by the client's first
 * bytes. Gives a function that tells every HTTP/2 client that the server is going away.
 */
export function addHttp2(
  server: Server,
  secure: boolean,
  settings: HostSettings,
  handle: (request: NodeRequest, response: NodeResponse) => void,
): () => void {
  const maxConcurrentStreams = settings.maxCallsPerConnection;
  const http2 = createServer(
    { ...HTTP2_OPTIONS, settings: { ...HTTP2_OPTIONS.settings, maxConcurrentStreams } },
    handle,
  );
  const sessions = new Set<ServerHttp2Session>();
  http2.on("session", (session) => {
    const ping = () => session.destroyed || session.ping(pulse.alive);
    const pulse = heartbeat(settings.keepAliveMs, ping, () => session.destroy());
    sessions.add(session);
    session.setLocalWindowSize(HTTP2_WINDOW_BYTES);
    // Closing lets the calls in flight finish, so a long quiet call is safe from this.
    session.setTimeout(IDLE_MS, () => session.close());
    session.once("close", () => {
      pulse.stop();
      sessions.delete(session);
    });
  });

  const event = secure ? "secureConnection" : "connection";
  const serveHttp1 = server.listeners(event);
  const hand = (socket: Socket, isHttp2: boolean) => {
    if (!isHttp2) {
      for (const listener of serveHttp1) listener.call(server, socket);
      return;
    }
    // An HTTP/1.1 server allows half-open sockets. HTTP/2 would then miss that its client has left.
    socket.allowHalfOpen = false;
    http2.emit("connection", socket);
  };
  server.removeAllListeners(event).on(event, (socket: Socket) => {
    if (secure) hand(socket, (socket as TLSSocket).alpnProtocol === "h2");
    else sniff(socket, settings.receiveTimeoutMs, (isHttp2) => hand(socket, isHttp2));
  });

  return () => {
    for (const session of sessions) session.close();
  };
}

function sniff(socket: Socket, limitMs: number, then: (isHttp2: boolean) => void): void {
  const drop = () => socket.destroy();
  const timer = setTimeout(drop, limitMs).unref();
  const look = () => {
    const start: Buffer | null = socket.read(PREFACE.length);
    if (start === null) return;
    clearTimeout(timer);
    socket.off("readable", look).off("end", drop).unshift(start);
    then(start.toString("latin1") === PREFACE);
  };
  socket.on("readable", look).on("end", drop).on("error", drop);
  socket.once("close", () => clearTimeout(timer));
}
