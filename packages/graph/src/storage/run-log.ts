import { AgentError, type Namespace, type Store } from "@shalejs/core";
import type { Definition } from "../definition.ts";
import type { RunState } from "../run/run-state.ts";
import type { Image } from "./image.ts";
import { noSuchRun, type RunRecord, replay, unreadable } from "./records.ts";
import { weigh } from "./snapshot-policy.ts";

/** A place in a run's log. */
export interface Mark {
  /** The steps that had finished by then. */
  readonly steps: number;
  readonly position: number;
}

/** A run as it was stored, up to a position, and the snapshot that it was read from. */
export interface Loaded {
  readonly run: RunState;
  readonly position: number;
  readonly snapshot: Mark | undefined;
  /** Of the records that were read after it. */
  readonly weight: number;
}

const PAGE = 1000;
/**
 * What is left of a deleted run, for a day. A new run with its id goes on from that position, so the
 * condition of a write that is still on its way from the old one cannot hold again.
 */
const TOMBSTONE = { type: "deleted" };
const TOMBSTONE_MS = 24 * 60 * 60 * 1000;
const padded = (count: number) => String(count).padStart(16, "0");

export function runsNamespace(graph: Definition, userId: string | undefined): Namespace {
  return ["shale.graph", graph.name, "runs", ...(userId === undefined ? [] : [userId])];
}

/**
 * Where one user's run is kept. Its log is the truth, and each write to that is conditional. A
 * snapshot only sums up the log to a position, so anyone may write one at any time.
 */
export class RunLog {
  readonly graph: Definition;
  readonly runId: string;
  readonly #store: Store;
  readonly #runs: Namespace;
  readonly #snapshots: Namespace;

  constructor(graph: Definition, store: Store, userId: string | undefined, runId: string) {
    this.graph = graph;
    this.runId = runId;
    this.#store = store;
    this.#runs = runsNamespace(graph, userId);
    this.#snapshots = [
      "shale.graph",
      graph.name,
      "snapshots",
      runId,
      ...(userId === undefined ? [] : [userId]),
    ];
  }

  /** Adds the records if the log still ends at `last`, and gives its new end. */
  append(records: readonly RunRecord[], last: number): Promise<number> {
    return this.#append(
      records.map((record) => this.graph.schema.seal(record)),
      last,
    );
  }

  async #append(values: readonly unknown[], last: number, ttlMs?: number): Promise<number> {
    try {
      return await this.#store.append(this.#runs, this.runId, values, { ifLast: last, ttlMs });
    } catch (cause) {
      if (!isConflict(cause)) throw cause;
      throw this.conflict(
        last === 0 ? "exists already" : "was taken over or deleted by another caller",
        cause,
      );
    }
  }

  conflict(what: string, cause?: unknown): AgentError {
    const { runId } = this;
    const problem = `Run ${JSON.stringify(runId)} of graph "${this.graph.name}" ${what}.`;
    return new AgentError("conflict", problem, { details: { runId }, cause });
  }

  /** Where the log ends, and whether its run has been deleted. */
  async end(): Promise<{ position: number; deleted: boolean; record(): RunRecord } | undefined> {
    const [last] = await this.#store.read(this.#runs, this.runId, { reverse: true, limit: 1 });
    if (!last) return undefined;
    const record = () => this.graph.schema.unseal(last.value) as RunRecord;
    return { position: last.position, deleted: isTombstone(last.value), record };
  }

  /** The run as it is now. */
  async load(): Promise<Loaded> {
    // The records after a snapshot can be pruned while they are read. A later snapshot has them then.
    const loaded = (await this.loadUpTo(Infinity)) ?? (await this.loadUpTo(Infinity));
    if (loaded) return loaded;
    if ((await this.end())?.deleted) throw noSuchRun(this.graph, this.runId);
    throw unreadable(this.graph, this.runId, "some of its records are missing");
  }

  /** The run when this many steps had finished, or at its end. If that is no longer kept, nothing. */
  async loadUpTo(steps: number): Promise<Loaded | undefined> {
    const { graph, runId } = this;
    const after = steps === Infinity ? undefined : padded(steps + 1);
    const [entry] = await this.#store.list(this.#snapshots, { after, reverse: true, limit: 1 });
    const snapshot = entry && markOf(entry.key);
    let run = entry && replay(graph, runId, undefined, graph.schema.unseal(entry.value));
    let position = snapshot?.position ?? 0;
    let weight = 0;

    for (let more = true; more; ) {
      const page = await this.#store.read(this.#runs, runId, { after: position, limit: PAGE });
      more = page.length === PAGE;
      for (const { position: at, value } of page) {
        if (run && run.path.length >= steps)
          return run.path.length > steps ? undefined : { run, position, snapshot, weight };
        const deleted = isTombstone(value);
        if (at !== position + 1 && !deleted) return undefined;
        const record = graph.schema.unseal(value);
        run = deleted ? undefined : replay(graph, runId, run, record);
        position = at;
        weight += weigh(record);
      }
    }
    if (!run) throw noSuchRun(graph, runId);
    return run.path.length > steps ? undefined : { run, position, snapshot, weight };
  }

  /** Gives nothing if the run was deleted, or pruned past this position, in the meantime. */
  async saveSnapshot(image: Image, position: number): Promise<Mark | undefined> {
    const mark = { steps: image.path.length, position };
    await this.#store.put(this.#snapshots, keyOf(mark), this.graph.schema.seal(image));
    const [kept] = await this.#store.read(this.#runs, this.runId, {
      after: position - 1,
      limit: 1,
    });
    if (kept?.position === position) return mark;
    await this.#store.delete(this.#snapshots, keyOf(mark));
    return undefined;
  }

  /** Drops the records and snapshots before this place. Its own record stays, and may tell the status. */
  async dropBefore({ position }: Pick<Mark, "position">): Promise<void> {
    await this.#store.trim(this.#runs, this.runId, position - 1);
    for (let after: string | undefined; ; ) {
      // One at a time, since each comes with its whole value.
      const [entry] = await this.#store.list(this.#snapshots, { after, limit: 1 });
      if (!entry) return;
      after = entry.key;
      if (markOf(after).position < position) await this.#store.delete(this.#snapshots, after);
    }
  }

  /** Removes the run. It is marked first, so that a crash on the way leaves nothing that half reads. */
  async remove(last: number): Promise<void> {
    await this.dropBefore({ position: await this.#append([TOMBSTONE], last, TOMBSTONE_MS) });
  }
}

function isTombstone(value: unknown): boolean {
  return (value as typeof TOMBSTONE | null)?.type === TOMBSTONE.type;
}

export function isConflict(thrown: unknown): boolean {
  return thrown instanceof AgentError && thrown.code === "conflict";
}

function keyOf({ steps, position }: Mark): string {
  return `${padded(steps)}-${padded(position)}`;
}

function markOf(key: string): Mark {
  const [steps = 0, position = 0] = key.split("-").map(Number);
  return { steps, position };
}
