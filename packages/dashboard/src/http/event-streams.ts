import type { ServerResponse } from "node:http";
import { AgentError } from "@shalejs/core";
import { after, notify } from "@shalejs/core/toolkit";
import type { EventSource } from "./route.ts";

const HEARTBEAT_MS = 15_000;
/** What may wait for one reader, besides the event that took it past this. */
const MAX_BUFFERED_BYTES = 65_536;

/** The open streams of server-sent events. A slow reader misses events, and holds no more. */
export class EventStreams {
  readonly #open = new Set<ServerResponse>();
  readonly #limit: number;

  constructor(limit: number) {
    this.#limit = limit;
  }

  checkRoom(): void {
    if (this.#open.size < this.#limit) return;
    const problem = `${this.#limit} event streams are open already (maxStreams).`;
    throw new AgentError("overloaded", problem, { retryAfterMs: 5000 });
  }

  /** `isStillAllowed` is asked at each heartbeat, so a stream ends when its token does. */
  start(
    response: ServerResponse,
    source: EventSource,
    isStillAllowed: () => Promise<boolean>,
  ): void {
    if (response.destroyed) return;
    let hasMissed = false;
    let caughtUp = () => {};
    const write = (text: string) => {
      if (response.writableEnded) return;
      hasMissed ||= response.writableNeedDrain && response.writableLength > MAX_BUFFERED_BYTES;
      if (!hasMissed) response.write(text);
    };
    const beat = async () => {
      stopTimer = after(HEARTBEAT_MS, beat);
      if (await isStillAllowed()) write(":\n\n");
      else response.destroy();
    };
    let stopTimer = after(HEARTBEAT_MS, beat);
    let stopSource = () => {};

    this.#open.add(response);
    response.on("drain", () => {
      if (!hasMissed) return;
      hasMissed = false;
      notify(caughtUp, undefined);
    });
    response.once("close", () => {
      this.#open.delete(response);
      stopTimer();
      notify(stopSource, undefined);
    });
    response.flushHeaders();
    stopSource = source({
      send: (data, event) =>
        write(`${event ? `event: ${event}\n` : ""}data: ${JSON.stringify(data)}\n\n`),
      onCaughtUp(listener) {
        caughtUp = listener;
      },
    });
  }

  endAll(): void {
    for (const response of this.#open) response.end();
  }
}
