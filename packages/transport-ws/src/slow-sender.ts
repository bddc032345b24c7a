import type { Socket } from "node:net";
import type { WebSocket } from "ws";

/** Drops a client that starts a message and takes longer than about `limitMs` to finish it. */
export function dropSlowSender(ws: WebSocket, socket: Socket, limitMs: number): void {
  /** Checks that have passed since bytes came that did not complete a message. */
  let unfinishedFor: number | undefined;
  const finished = () => {
    unfinishedFor = undefined;
  };
  // Ahead of ws's own listener, which reports whatever these bytes complete.
  socket.prependListener("data", () => {
    unfinishedFor ??= 0;
  });
  ws.on("message", finished).on("ping", finished).on("pong", finished);

  const checks = 4;
  const timer = setInterval(() => {
    if (unfinishedFor !== undefined && !ws.isPaused && ++unfinishedFor > checks) ws.terminate();
  }, limitMs / checks).unref();
  ws.once("close", () => clearInterval(timer));
}
