export interface Heartbeat {
  /** Notes a sign of life from the other end. */
  alive(): void;
  stop(): void;
}

/**
 * Pings at an interval, and calls `dead` if a whole interval passes with no sign of life. It does
 * not keep the process alive.
 */
export function heartbeat(
  intervalMs: number,
  ping: () => void,
  dead: (cause: Error) => void,
): Heartbeat {
  let heard = true;
  let stopped = false;
  const check = () => {
    if (stopped) return;
    if (!heard) return dead(new Error(`it did not answer a ping within ${intervalMs} ms`));
    heard = false;
    ping();
  };
  // After this process was itself busy, timers run first. The answer may be waiting to be read.
  const timer = setInterval(() => setImmediate(check), intervalMs).unref();
  return {
    alive() {
      heard = true;
    },
    stop() {
      stopped = true;
      clearInterval(timer);
    },
  };
}
