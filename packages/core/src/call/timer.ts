import { notify } from "../notify.ts";
import { MAX_DELAY_MS, type Timer, TimerQueue } from "./timer-queue.ts";

const loadedSetTimeout = setTimeout;
const loadedPerformance = performance;
const queue = typeof process === "object" && process.release?.name === "node" && new TimerQueue();

/** Milliseconds on a clock that never jumps. Deadlines are read against it. */
export function now(): number {
  // In Node the global `performance` is a getter, which would double the cost of a reading.
  return (setTimeout === loadedSetTimeout ? loadedPerformance : performance).now();
}

/** Calls `fire` when `now()` reaches `at`, however far off that is. */
export function startTimer(at: number, fire: () => void): Timer {
  // A test's fake clock, like a browser, gets timers that it can see and that leave nothing behind.
  return queue && setTimeout === loadedSetTimeout ? queue.start(at, fire) : plainTimer(at, fire);
}

function plainTimer(at: number, fire: () => void): Timer {
  const clear = clearTimeout;
  let handle: ReturnType<typeof setTimeout>;
  const wait = (ms: number) => {
    const next = ms > MAX_DELAY_MS ? () => wait(ms - MAX_DELAY_MS) : fire;
    handle = setTimeout(next, Math.min(ms, MAX_DELAY_MS));
  };
  // Rounded first, so that the error of a float subtraction does not add a millisecond.
  wait(Math.max(0, Math.ceil(Math.round((at - now()) * 1000) / 1000)));
  return { keepAlive() {}, stop: () => clear(handle) };
}

/**
 * Calls `fire` after at least `ms`, and returns a function that stops it. Unlike `setTimeout`, it
 * takes any delay, never fires early, and costs little when it is stopped in time.
 */
export function after(ms: number, fire: () => void): () => void {
  if (typeof ms !== "number" || Number.isNaN(ms)) throw new TypeError("A delay must be a number.");
  const timer = startTimer(now() + ms, () => notify(fire, undefined));
  timer.keepAlive(true);
  return () => timer.stop();
}
