import { setTimeout as sleep } from "node:timers/promises";

/**
 * Starts requests at a steady rate, however slowly they are answered, and waits for them all.
 * `request` is told how far into the run it was due, and must not reject.
 */
export async function arrivals(
  { perSecond, seconds }: { perSecond: number; seconds: number },
  request: (dueMs: number) => Promise<unknown>,
): Promise<number> {
  const startedAt = performance.now();
  const requests: Promise<unknown>[] = [];
  while (requests.length < perSecond * seconds) {
    const dueMs = (requests.length * 1000) / perSecond;
    if (performance.now() - startedAt < dueMs) await sleep(1);
    else requests.push(request(dueMs));
  }
  await Promise.all(requests);
  return requests.length;
}
