import { AgentError, type Namespace, type Store } from "@shalejs/core";
import type { Definition } from "../definition.ts";
import type { RunState } from "../run/run-state.ts";
import type { Image } from "./image.ts";
import { noSuchRun, type RunRecord, replay, unreadable } from "./records.ts";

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
}

const PAGE = 1000;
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
  async append(records: readonly RunRecord[], last: number): Promise<number> {
    const sealed = records.map((record) => this.graph.schema.seal(record));
    try {
      return await this.#store.append(this.#runs, this.runId, sealed, { ifLast: last });
    } catch (cause) {
      if (!isConflict(cause)) throw cause;
      throw this.conflict(
        last === 0 ? "exists already" : "was taken over by another caller",
        cause,
      );
    }
  }

  conflict(what: string, cause?: unknown): AgentError {
    const { runId } = this;
    const problem = `Run ${JSON.stringify(runId)} of graph "${this.graph.name}" ${what}.`;
    return new AgentError("conflict", problem, { details: { runId }, cause });
  }

  async lastRecord(): Promise<{ record: RunRecord; position: number } | undefined> {
    const [last] = await this.#store.read(this.#runs, this.runId, { reverse: true, limit: 1 });
    return (
      last && { record: this.graph.schema.unseal(last.value) as RunRecord, position: last.position }
    );
  }

  /** The run as it is now. */
  async load(): Promise<Loaded> {
    // The records after a snapshot can be pruned while they are read. A later snapshot has them then.
    const loaded = (await this.loadUpTo(Infinity)) ?? (await this.loadUpTo(Infinity));
    if (loaded) return loaded;
    throw unreadable(this.graph, this.runId, "some of its records are missing");
  }

  /** The run when this many steps had finished, or at its end. If that is no longer kept, nothing. */
  async loadUpTo(steps: number): Promise<Loaded | undefined> {
    const { graph, runId } = this;
    const after = steps === Infinity ? undefined : padded(steps + 1);
    const [entry] = await this.#store.list(this.#snapshots, { after, reverse: true, limit: 1 });
    const snapshot = entry && markOf(entry.key);
    let run = entry && replay(graph, runId, undefined, entry.value);
    let position = snapshot?.position ?? 0;

    for (let more = true; more; ) {
      const page = await this.#store.read(this.#runs, runId, { after: position, limit: PAGE });
      more = page.length === PAGE;
      for (const record of page) {
        if (run && run.path.length >= steps)
          return run.path.length > steps ? undefined : { run, position, snapshot };
        if (record.position !== ++position) return undefined;
        run = replay(graph, runId, run, record.value);
      }
    }
    if (!run) throw noSuchRun(graph, runId);
    return run.path.length > steps ? undefined : { run, position, snapshot };
  }

  async saveSnapshot(image: Image, position: number): Promise<Mark> {
    const mark = { steps: image.path.length, position };
    await this.#store.put(this.#snapshots, keyOf(mark), this.graph.schema.seal(image));
    return mark;
  }

  /** Drops what a snapshot makes needless. The last record stays, since it tells the run's status. */
  async dropBefore(snapshot: Mark, last: number): Promise<void> {
    await this.#store.trim(this.#runs, this.runId, Math.min(snapshot.position, last - 1));
    await this.dropSnapshots(snapshot);
  }

  async dropSnapshots(before?: Mark): Promise<void> {
    // One at a time, since each comes with its whole value.
    const page = { after: before && keyOf(before), reverse: true, limit: 1 };
    for (;;) {
      const [entry] = await this.#store.list(this.#snapshots, page);
      if (!entry) return;
      await this.#store.delete(this.#snapshots, entry.key);
    }
  }

  /** Removes the run. It is marked first, so that a crash on the way leaves nothing that half reads. */
  async remove(last: number): Promise<void> {
    const marked = await this.append([{ type: "deleted" }], last);
    await this.dropSnapshots();
    await this.#store.deleteLog(this.#runs, this.runId, { ifLast: marked });
  }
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
