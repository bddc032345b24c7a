import type { Job } from "bullmq";
import type { Mark } from "../letter.ts";
import type { Station } from "../station.ts";

/** What a job's earlier deliveries came to. */
export interface Past {
  readonly mark: Mark | undefined;
  /** How many workers died or froze with the call under way. */
  readonly deaths: number;
}

export const NO_PAST: Past = { mark: undefined, deaths: 0 };

const SUSPECT_AT_DEATHS = 2;

export async function pastOf(station: Station, job: Job): Promise<Past> {
  const key = station.jobKey(job.id as string);
  const [mark, restarts] = await station.client.hmget(key, "shale", "shaleRestarts");
  // BullMQ also counts a worker that had taken the job, and was killed by another before it began.
  const deaths = Math.min(job.stalledCounter, 1 + Number(restarts));
  return { mark: (mark ?? undefined) as Mark | undefined, deaths };
}

/** Counts a start after a death. A first start goes uncounted, which saves most calls a round trip. */
export async function noteRestart(station: Station, job: Job): Promise<void> {
  await station.run("shaleRestart", station.jobKey(job.id as string), station.address.keys);
}

/**
 * Whether a call may be what kills workers. A worker runs one such call at a time, or those that
 * were beside a killer would be redelivered with it each time, and set aside with it.
 */
export function isSuspect(deaths: number, maxDeliveries: number): boolean {
  return deaths > 0 && deaths >= Math.min(SUSPECT_AT_DEATHS, maxDeliveries - 1);
}
