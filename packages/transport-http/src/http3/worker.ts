import { after } from "@shalejs/core/toolkit";
import { IDLE_MS } from "../tuning.ts";
import { EVENT, type NativeEvent, type NativeWorker, type WorkerClass } from "./native.ts";

/** How long a thread may take to stop before it is left behind. */
const STOP_MS = 5000;

/** One of the library's threads. It keeps the process alive until it is stopped. */
export class Worker<T extends NativeWorker> {
  readonly native: T;
  /** How many batches of events have come. */
  batches = 0;
  #onStopped: (() => void) | undefined;
  #ended = false;
  #stopping: Promise<void> | undefined;

  constructor(
    Native: WorkerClass<T>,
    keepAliveMs: number,
    options: object,
    onEvent: (event: NativeEvent) => void,
  ) {
    const common = {
      // The other native mode needs io_uring, which most containers forbid.
      runtimeMode: "portable",
      maxIdleTimeoutMs: Math.max(IDLE_MS, 2 * keepAliveMs),
    };
    this.native = new Native({ ...common, ...options }, (_error, events) => {
      this.batches++;
      this.native.ackEventBatch(events.length);
      for (const event of events) {
        if (event.eventType === EVENT.stopped) {
          this.#ended = true;
          this.#onStopped?.();
        } else if (!this.#stopping) onEvent(event);
      }
    });
  }

  /** Frees the socket. No event is passed on after this is called, and it always resolves. */
  stop(): Promise<void> {
    this.#stopping ??= new Promise((resolve) => {
      const cancel = after(STOP_MS, resolve);
      this.#onStopped = () => {
        cancel();
        // Joining blocks, so it waits until the thread has said that it is done.
        this.native.joinWorker();
        resolve();
      };
      if (!this.native.requestShutdown() || this.#ended) this.#onStopped();
    });
    return this.#stopping;
  }
}
