import type { Message } from "@shalejs/core";
import type { ResultSource } from "../events.ts";
import type { Display, Showing } from "./display.ts";

/** Where text runs together unless results take turns: a stream, or a terminal. */
export interface Screen {
  write(part: Message, source: ResultSource): Promise<void>;
  /** Follows the last part of a result. */
  end?(): Promise<void>;
}

/** Past this many held results, their calls wait for the screen too. */
const MAX_HELD = 100;

/**
 * Keeps parallel results apart. A call whose first delta finds the screen free streams to it. Any
 * other is shown whole, when it has finished and the screen is free. No agent waits for another,
 * since the one on screen may need what that agent holds, such as a bulkhead's slot.
 */
export function oneAtATime(screen: Screen): Display {
  /** The calls that have the screen or wait for it. */
  let inLine = 0;
  let free: Promise<void> = Promise.resolve();
  let releaseLatest = () => {};

  function enqueue(work: () => Promise<void>): Promise<void> {
    inLine++;
    const done = free.then(work).finally(() => inLine--);
    // A screen fails only when its call has been cancelled, which the call itself reports.
    free = done.catch(() => {});
    return free;
  }

  function open(source: ResultSource): Showing {
    let missedDelta = false;
    let live: { release(): void; shown: Promise<void> } | undefined;

    function takeScreen() {
      let release = () => {};
      const released = new Promise<void>((resolve) => {
        release = resolve;
      });
      releaseLatest = release;
      return { release, shown: enqueue(() => released.then(screen.end)) };
    }

    return {
      delta(chunk, from) {
        missedDelta ||= live === undefined && inLine > 0;
        if (missedDelta) return undefined;
        live ??= takeScreen();
        return screen.write(chunk, from);
      },
      result(output) {
        live?.release();
        if (live) return live.shown;
        const waits = inLine === 0 || inLine > MAX_HELD;
        const shown = enqueue(() => screen.write(output, source).then(screen.end));
        return waits ? shown : undefined;
      },
      abandon: () => live?.release(),
    };
  }

  function close() {
    releaseLatest();
    return inLine > 0 ? free : undefined;
  }

  return { open, close };
}
