import { type Evidence, showsAbove, showsBelow } from "./confidence-sequence.ts";
import { bucketEndMs, bucketStartMs, type Tally } from "./tally.ts";

/** The share of sessions that are slower than p99. */
const TAIL = 0.01;

/** The bucket that p99 was seen in. With no sessions, the first. */
export function p99Bucket(tally: Tally): number {
  return highestBucket(tally, (slower) => slower > TAIL * tally.sessions);
}

/** The least that p99 can be: more than 1% of sessions are shown to be slower. */
export function p99AtLeastMs(tally: Tally, alpha: number): number {
  const isTooMany = (slower: number) => showsAbove(tail(tally, slower, alpha), TAIL);
  return bucketStartMs(highestBucket(tally, isTooMany));
}

/** The most that p99 can be. It takes some 850 sessions to have a limit at all. */
export function p99AtMostMs(tally: Tally, alpha: number): number {
  const mayBeTooMany = (slower: number) => !showsBelow(tail(tally, slower, alpha), TAIL);
  return mayBeTooMany(0) ? Infinity : bucketEndMs(highestBucket(tally, mayBeTooMany));
}

function tail({ sessions }: Tally, slower: number, alpha: number): Evidence {
  return { sum: slower, count: sessions, expected: TAIL, alpha };
}

/** The highest bucket for which the number of sessions in it and above it passes a test. */
function highestBucket({ latencies }: Tally, test: (slower: number) => boolean): number {
  let slower = 0;
  for (let bucket = latencies.length - 1; bucket > 0; bucket--) {
    const sessions = latencies[bucket];
    if (!sessions) continue;
    slower += sessions;
    if (test(slower)) return bucket;
  }
  return 0;
}
