import type { EventEmitter } from "node:events";
import type { AddressInfo, Server, Socket } from "node:net";
import { AgentError } from "@shalejs/core";
import { after } from "@shalejs/core/toolkit";
import { addressOf, displayUrl } from "../address.ts";
import { type Deferred, deferred } from "../deferred.ts";
import type { Host, Listener } from "./host.ts";

/** How long a closing listener waits for clients to take their last frames. */
export const FLUSH_MS = 1000;

/** Why a call is cancelled when its caller cancels it, or goes away. */
export function callerLeft(): AgentError {
  return new AgentError("cancelled", "The caller cancelled the call, or went away.", {
    local: true,
  });
}

export function cannotListen(url: URL, cause: unknown): Error {
  const { code, message } = cause as NodeJS.ErrnoException;
  const busy = code === "EADDRINUSE" || message.includes("EADDRINUSE");
  const reason = busy ? "the port is in use" : message;
  return Object.assign(new Error(`Cannot listen on ${displayUrl(url)}: ${reason}.`, { cause }), {
    code,
  });
}

/** Binds a Node server. Closing it calls `sayGoodbye`, and then drops whoever stays too long. */
export async function bind(
  server: Server,
  url: URL,
  host: Pick<Host, "settings" | "report">,
  sayGoodbye: () => void,
): Promise<Listener> {
  const sockets = new Set<Socket>();
  server.on("connection", (socket) => {
    sockets.add(socket);
    socket.setNoDelay(true).setKeepAlive(true, host.settings.keepAliveMs);
    socket.once("close", () => sockets.delete(socket));
  });
  await new Promise<void>((resolve, reject) => {
    server.once("error", (error) => reject(cannotListen(url, error)));
    server.listen({ ...addressOf(url), backlog: 4096 }, resolve);
  });
  server.on("error", (error) => host.report(error));

  let closing: Promise<void> | undefined;
  const close = async () => {
    const stop = after(FLUSH_MS, () => {
      for (const socket of sockets) socket.destroy();
    });
    const closed = new Promise((resolve) => server.close(resolve));
    sayGoodbye();
    await closed;
    stop();
  };
  return {
    url: displayUrl(url, (server.address() as AddressInfo).port),
    close: () => (closing ??= close()),
  };
}

const draining = new WeakMap<EventEmitter, Deferred>();

/** Resolves when a full stream has drained or closed. All who wait on one stream share a listener. */
export function drained(stream: EventEmitter): Promise<void> {
  const known = draining.get(stream);
  if (known) return known.promise;
  const waiting = deferred();
  const done = () => {
    draining.delete(stream);
    stream.off("drain", done).off("close", done);
    // A stream can drain without the event loop turning, and one fast writer would starve the rest.
    setImmediate(waiting.resolve);
  };
  draining.set(stream, waiting);
  stream.on("drain", done).on("close", done);
  return waiting.promise;
}
