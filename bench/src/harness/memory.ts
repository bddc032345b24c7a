import { setImmediate as nextTurn } from "node:timers/promises";

export const MEMORY = import.meta.url;
export const MB = 1_000_000;

/** The heap that is still in use after a full collection. It needs an `Isolate`. */
export async function liveHeapBytes(): Promise<number> {
  // What a WeakRef has pointed to in this turn is kept until the turn ends.
  await nextTurn();
  if (!globalThis.gc) throw new Error("Measuring the heap needs node --expose-gc.");
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

let resident = { before: 0, peak: 0 };

/** Starts to sample the resident memory of an `Isolate`, garbage and buffers included. */
export async function watchMemory(): Promise<void> {
  await liveHeapBytes();
  resident = { before: process.memoryUsage.rss(), peak: 0 };
  setInterval(memoryGrowth, 10).unref();
}

/** How many bytes the peak is above where `watchMemory` began. */
export function memoryGrowth(): number {
  resident.peak = Math.max(resident.peak, process.memoryUsage.rss());
  return resident.peak - resident.before;
}
