import type { Replica } from "./replica.ts";

/** The members for one call, each at most once. Those that are being skipped come last. */
export function* picks(replicas: readonly Replica[], maxAttempts: number): Generator<Replica> {
  let untried = replicas;
  for (let attempt = 0; attempt < maxAttempts && untried.length > 0; attempt++) {
    const healthy = untried.filter((replica) => !replica.skipped);
    const picked = lessLoadedOfTwo(healthy.length > 0 ? healthy : untried);
    yield picked;
    untried = untried.filter((replica) => replica !== picked);
  }
}

/** Two random choices spread load almost as well as the best, and many balancers do not herd. */
function lessLoadedOfTwo(replicas: readonly Replica[]): Replica {
  const { length } = replicas;
  const index = Math.floor(Math.random() * length);
  const other = (index + 1 + Math.floor(Math.random() * (length - 1))) % length;
  const first = replicas[index] as Replica;
  const second = replicas[other] as Replica;
  return second.inFlight < first.inFlight ? second : first;
}
