import type { Socket } from "node:net";
import { drained, type Frame, heartbeat, type Link, serializeFrame } from "@shalejs/wire";
import type { WebSocket } from "ws";

/** How much may wait to be written before agents are made to wait. */
const BACKED_UP_BYTES = 256 * 1024;
/** Go's peers refuse text messages. */
const BINARY = { binary: true };

/** An open WebSocket as a link, with one frame in each message. */
export class SocketLink implements Link {
  readonly #ws: WebSocket;
  readonly #socket: Socket;
  #corked = false;

  constructor(ws: WebSocket, socket: Socket) {
    this.#ws = ws;
    this.#socket = socket;
  }

  send(frame: Frame, maxBytes: number): number {
    const { text, bytes } = serializeFrame(frame, maxBytes);
    if (this.#ws.readyState !== this.#ws.OPEN) return bytes;
    this.#cork();
    this.#ws.send(text, BINARY);
    return bytes;
  }

  backedUp(): Promise<void> | undefined {
    const socket = this.#socket;
    return socket.writableLength > BACKED_UP_BYTES && !socket.destroyed
      ? drained(socket)
      : undefined;
  }

  pause(): void {
    this.#ws.pause();
  }

  resume(): void {
    this.#ws.resume();
  }

  /**
   * Pings the other end, and calls `dead` when it stops answering. Other servers and clients answer
   * no ping while they work or sit idle, so this is for Shale peers; TCP keep-alive covers the rest.
   */
  watch(intervalMs: number, dead: (cause: Error) => void): void {
    const ws = this.#ws;
    // While this end does not read, it cannot expect to hear anything.
    const ping = () => (ws.isPaused && !this.backedUp() ? pulse.alive() : ws.ping());
    const pulse = heartbeat(intervalMs, ping, dead);
    this.#socket.on("data", pulse.alive);
    ws.once("close", pulse.stop);
  }

  /** Frames sent in one tick leave in one write. Under load that more than halves the cost of a call. */
  #cork(): void {
    if (this.#corked) return;
    this.#corked = true;
    this.#socket.cork();
    process.nextTick(() => {
      this.#corked = false;
      this.#socket.uncork();
    });
  }
}
