import type { Steps } from "@shalejs/store/sql";
import type { Part } from "../runs/part.ts";
import { headOf, selectRun } from "../runs/parts-table.ts";
import type { Books } from "./books.ts";
import { instancePart, marksOf, recordedPart, traceOf } from "./heads.ts";
import type { Instance, SpanRecord } from "./records.ts";
import { loadRunIds, saveAgents } from "./tables.ts";

/** Past this many, each further loose span of an instance begins a run of its own. */
const MAX_LOOSE_SPANS = 1000;

/** A stored span that has learnt its trace. */
export interface Move {
  readonly id: string;
  readonly from: string;
  readonly to: string;
}

/**
 * Saves the instances, and gives each changed span a run: its trace, or else its parent's run, or
 * else a run of its own if it is a call of an agent, or else that of its instance.
 */
export function* file(books: Books, now: number): Steps<{ parts: Part[]; moves: Move[] }> {
  const fresh = [...books.changedSpans].filter(({ runId }) => runId === undefined);
  const runIds = yield* loadRunIds(new Set(fresh.flatMap(({ span }) => span.parentId ?? [])));
  const parts: Part[] = [];
  const moves: Move[] = [];

  function newRunOf(span: SpanRecord, instance: Instance): string {
    const inherited = traceOf(span) ?? runIds.get(span.parentId ?? "");
    if (inherited !== undefined) return inherited;
    if (marksOf(span).agent !== undefined || instance.looseSpans >= MAX_LOOSE_SPANS) return span.id;
    instance.looseSpans++;
    // Each time, since retention may have deleted the instance's span with its run.
    books.changedInstances.add(instance);
    span.isLoose = true;
    return instance.id;
  }

  for (const { span, runId: stored } of books.changedSpans) {
    const instance = books.instances.get(span.instanceId) as Instance;
    const runId = stored ?? newRunOf(span, instance);
    const trace = traceOf(span);
    if (trace !== undefined && trace !== runId) moves.push({ id: span.id, from: runId, to: trace });
    runIds.set(span.id, runId);
    parts.push(recordedPart(runId, span, instance));
  }
  for (const instance of books.changedInstances) {
    if (instance.looseSpans > 0) parts.push(instancePart(instance));
  }
  yield* saveAgents(books.used, books.schemas, now);
  return { parts, moves };
}

/** Moves spans into their traces, each with the recorded spans inside it. See `updateRuns`. */
export function* move(moves: readonly Move[]): Steps<Map<string, number>> {
  const moved = new Map<string, number>();
  for (const { id, from, to } of moves) {
    const children = new Map<string | undefined, string[]>();
    for (const head of (yield selectRun(from)).map(headOf)) {
      if (!children.get(head.recordedParent)?.push(head.id)) {
        children.set(head.recordedParent, [head.id]);
      }
    }
    // A set's loop also visits what is added on the way.
    const family = new Set([id]);
    for (const member of family) {
      for (const child of children.get(member) ?? []) family.add(child);
      yield [
        "UPDATE shale_dashboard_parts SET run_id = @to WHERE source = 'recorded' AND id = @member",
        { to, member },
      ];
    }
    moved.set(from, moved.get(from) ?? 0).set(to, (moved.get(to) ?? 0) + family.size);
  }
  return moved;
}
