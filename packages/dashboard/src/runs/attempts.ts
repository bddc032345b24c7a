import type { Head } from "./part.ts";

/** A record's times are whole milliseconds. */
const SLACK_MS = 1;

/**
 * With a retry between a recorder and a tracing layer, the outer one sees the call and the inner one
 * its attempts, yet the first attempt passes for the call's twin. This parts the two again, and puts
 * every attempt inside the call.
 */
export function withAttemptsApart(heads: readonly Head[]): readonly Head[] {
  const twinned = heads.filter(({ twin }) => twin !== undefined);
  if (twinned.length === 0) return heads;
  const traced = new Map(
    heads.flatMap((head) => (head.source === "traced" ? [[head.id, head]] : [])),
  );
  const retries = retriesByPlace(heads, new Set(twinned.map(({ twin }) => twin)));
  const changed = new Map<Head, Head>();

  for (const record of twinned) {
    const span = traced.get(record.twin as string);
    if (span === undefined) continue;
    if (record.status !== "complete" && retries.has(placeOf("recorded", span.id, record))) {
      changed.set(record, { ...record, twin: undefined, tracedParent: span.id });
    } else if (span.status !== "complete") {
      const { tracedParent, parentIn } = span;
      const later = takeRetries(retries.get(placeOf("traced", tracedParent, span)), span, record);
      if (later.length === 0 && record.status !== "complete") continue;
      changed.set(record, { ...record, twin: undefined, tracedParent, parentIn });
      for (const one of [span, ...later]) changed.set(one, { ...one, recordedParent: record.id });
    }
  }
  return heads.map((head) => changed.get(head) ?? head);
}

function placeOf(source: Head["source"], tracedParent: string | undefined, call: Head): string {
  return JSON.stringify([source, tracedParent, call.callOf, call.recordedParent]);
}

/** The attempts after the first that only one of the two layers saw, the earliest first. */
function retriesByPlace(
  heads: readonly Head[],
  twins: ReadonlySet<string | undefined>,
): Map<string, Set<Head>> {
  const retries = new Map<string, Set<Head>>();
  const lone = heads.filter(({ attempt = 1, twin, id }) => attempt > 1 && !twin && !twins.has(id));
  for (const head of lone.sort((a, b) => a.startedAt - b.startedAt)) {
    const place = placeOf(head.source, head.tracedParent, head);
    retries.set(place, (retries.get(place) ?? new Set<Head>()).add(head));
  }
  return retries;
}

/** Takes those that followed `first` while the call ran, so that no other call gets them too. */
function takeRetries(free: Set<Head> | undefined, first: Head, call: Head): Head[] {
  const taken: Head[] = [];
  let last = first;
  for (const head of free ?? []) {
    if (last.status === "complete" || head.startedAt > (call.endedAt ?? Infinity) + SLACK_MS) break;
    const isNext = head.attempt === (last.attempt ?? 1) + 1;
    if (!isNext || head.startedAt < (last.endedAt ?? 0) - SLACK_MS) continue;
    free?.delete(head);
    taken.push(head);
    last = head;
  }
  return taken;
}
