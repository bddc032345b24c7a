import { AgentError } from "@shalejs/core";
import { encodeValue } from "@shalejs/core/toolkit";
import type { Journal, RunEvent } from "../run/events.ts";
import type { NodeFailure } from "../run/report.ts";
import { apply, type RunState } from "../run/run-state.ts";
import { type Image, imageOf } from "./image.ts";
import { type RunRecord, toRecord } from "./records.ts";
import type { Loaded, Mark, RunLog } from "./run-log.ts";
import { SnapshotPolicy } from "./snapshot-policy.ts";

/**
 * Writes a live run's events to its log. Each write holds only if no one else has written since the
 * last, so a run has one writer, and one that was thought dead cannot write again.
 */
export class Checkpoints implements Journal {
  readonly #log: RunLog;
  readonly #run: RunState;
  readonly #keepSteps: number | undefined;
  readonly #policy: SnapshotPolicy;
  #position: number;
  #snapshot: Mark | undefined;
  /** What waits for the next write. Events of parallel branches share one. */
  #queue: RunRecord[] = [];
  #writing: Promise<void> = Promise.resolve();
  #scheduled = false;
  #halt: RunRecord | undefined;

  constructor(
    log: RunLog,
    { run, position, snapshot, weight }: Loaded,
    keepSteps: number | undefined,
  ) {
    this.#log = log;
    this.#run = run;
    this.#position = position;
    this.#snapshot = snapshot;
    this.#keepSteps = keepSteps;
    this.#policy = new SnapshotPolicy(weight);
  }

  /** Adds the whole run, for the records that follow to build on. */
  addImage(): void {
    this.#enqueue(this.#takeImage());
  }

  add(event: RunEvent): void {
    this.#enqueue(toRecord(this.#log.graph, this.#run, event));
    // An effect can finish after its run has stopped. It is recorded, but the status stays last.
    if (event.type === "halt") this.#halt = event;
    else if (this.#halt) this.#queue.push(this.#halt);
  }

  flush(): Promise<void> {
    if (this.#queue.length > 0 && !this.#scheduled) {
      this.#scheduled = true;
      this.#writing = this.#writing.then(this.#write);
    }
    return this.#writing;
  }

  async fail(error: NodeFailure): Promise<void> {
    const halt = { type: "halt", status: "failed", error } as const;
    this.add(halt);
    apply(this.#run, halt);
    // If an earlier write failed, the store may be back by now. If not, the run looks crashed.
    await this.flush()
      .catch(() => this.#log.append([halt], this.#position))
      .catch(() => {});
  }

  #enqueue(record: RunRecord): void {
    try {
      // Now, so that it fails its own node and not the records that share its write.
      encodeValue(record, { name: record.type });
    } catch (cause) {
      const problem = `Graph "${this.#log.graph.name}" cannot store its run: ${(cause as Error).message}`;
      throw new AgentError("invalid_output", problem, { retryable: false, cause });
    }
    this.#queue.push(record);
  }

  readonly #takeImage = (): Image =>
    imageOf(this.#run, (state) => this.#log.graph.schema.toData(state));

  readonly #write = async (): Promise<void> => {
    const records = this.#queue;
    this.#queue = [];
    this.#scheduled = false;
    // Before the write, while the run has applied just these records.
    const image = this.#imageDue(records);
    this.#position = await this.#log.append(records, this.#position);
    if (!image) return;

    const previous = this.#snapshot;
    this.#snapshot = await this.#log.saveSnapshot(image, this.#position);
    if (previous && this.#snapshot && this.#keepSteps !== undefined)
      await this.#log.dropBefore(previous);
  };

  #imageDue(records: readonly RunRecord[]): Image | undefined {
    if (this.#keepSteps === undefined) return this.#policy.after(records, this.#takeImage);
    const since = this.#run.path.length - (this.#snapshot?.steps ?? 0);
    // An image has every branch, so a wide fan-out would write all its items over and over.
    return since >= Math.max(this.#keepSteps, this.#run.branches.size)
      ? this.#takeImage()
      : undefined;
  }
}
