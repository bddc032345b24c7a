import type { Arm } from "../arm.ts";

/** What some calls of one session came to. */
export interface Calls {
  calls: number;
  failures: number;
  /** The calls that the fix refused as a guard. They are not among the failures. Default: 0. */
  refusals?: number;
  slowestMs: number;
}

/** The sessions of one arm. Each weighs the same, however many calls it made. */
export interface Tally {
  sessions: number;
  /** The sum of the sessions' own error rates. */
  errors: number;
  /** The same for their rates of refusal. */
  refusals: number;
  /** How many sessions had their slowest call in each latency bucket. */
  readonly latencies: number[];
}

export type Arms = Readonly<Record<Arm, Tally>>;

/** Each bucket ends 4.4% above the one before. The first holds everything up to a millisecond. */
const BUCKETS_PER_DOUBLING = 16;
const LAST_BUCKET = 32 * BUCKETS_PER_DOUBLING;

const ENDS_MS = Array.from({ length: LAST_BUCKET + 1 }, (_, n) => 2 ** (n / BUCKETS_PER_DOUBLING));

export function emptyArms(): Arms {
  const empty = (): Tally => ({ sessions: 0, errors: 0, refusals: 0, latencies: [] });
  return { control: empty(), treatment: empty() };
}

export function countSession(tally: Tally, session: Calls): void {
  const { calls, failures, refusals = 0, slowestMs } = session;
  tally.sessions++;
  tally.errors += failures / calls;
  tally.refusals += refusals / calls;
  const doublings = Math.log2(Math.max(1, slowestMs));
  const bucket = Math.min(LAST_BUCKET, Math.ceil(doublings * BUCKETS_PER_DOUBLING));
  while (tally.latencies.length <= bucket) tally.latencies.push(0);
  tally.latencies[bucket] = (tally.latencies[bucket] ?? 0) + 1;
}

export function sessionsIn({ control, treatment }: Arms): number {
  return control.sessions + treatment.sessions;
}

export function bucketEndMs(bucket: number): number {
  return ENDS_MS[bucket] ?? 0;
}

export function bucketStartMs(bucket: number): number {
  return bucket > 0 ? bucketEndMs(bucket - 1) : 0;
}
