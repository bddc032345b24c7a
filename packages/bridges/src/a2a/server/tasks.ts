import { setTimeout as wait } from "node:timers/promises";
import { tooManyCalls } from "@shalejs/wire";
import { hasEnded, STATE, type Task, type TaskEvent } from "../protocol.ts";
import { type Asker, claimAnswer, claimNew } from "./claim.ts";
import { Quota } from "./quota.ts";
import { closingEvents, taskOf, withFailure } from "./record.ts";
import { ProtocolError } from "./refusal.ts";
import { cancelledByUser, Run } from "./run.ts";
import type { Sending } from "./sending.ts";

/** How often a stream looks at a task that another server runs. */
const POLL_MS = 500;
const CANCEL_TRIES = 3;

/**
 * What callers can do with tasks. It reaches a graph through `process` alone, so the graph may be
 * behind layers or on another server.
 */
export class Tasks {
  readonly #maxRunning: number;
  readonly #quota: Quota;
  readonly #runs = new Map<string, Run>();
  /** The runs, and those whose first write is under way. */
  #running = 0;

  constructor(limits: { maxRunning: number; maxTasks: number }) {
    this.#maxRunning = limits.maxRunning;
    this.#quota = new Quota(limits.maxTasks);
  }

  async send(asker: Asker, sending: Sending): Promise<Task> {
    const waits = sending.manner === "wait";
    const run = await this.#open(asker, sending);
    if (run) {
      const over = run.start();
      if (waits) await over;
      return run.task;
    }
    const id = String(sending.message.taskId);
    if (waits) for await (const _ of this.#follow(asker, id));
    return this.get(asker, id);
  }

  async *stream(asker: Asker, sending: Sending): AsyncGenerator<TaskEvent> {
    const run = await this.#open(asker, sending);
    const events = run?.watch(asker.context.signal);
    void run?.start();
    yield* events ?? this.#follow(asker, String(sending.message.taskId));
  }

  async *subscribe(asker: Asker, id: string): AsyncGenerator<TaskEvent> {
    if (hasEnded((await asker.shelf.head(id)).head.state)) {
      throw new ProtocolError("UnsupportedOperationError", `Task "${id}" has ended. Use GetTask.`);
    }
    yield* this.#follow(asker, id);
  }

  async get(asker: Asker, id: string): Promise<Task> {
    const record = await asker.shelf.load(id);
    const run = record.head.state === STATE.working ? this.#runs.get(keyOf(asker, id)) : undefined;
    return run?.task ?? taskOf(record);
  }

  async cancel(asker: Asker, id: string): Promise<Task> {
    const { shelf } = asker;
    const run = this.#runs.get(keyOf(asker, id));
    run?.cancel();
    await run?.over;
    // Another server's beat may come between the read and the write.
    for (let tries = 0; tries < CANCEL_TRIES; tries++) {
      const { head, body, version } = await shelf.load(id);
      if (head.state === STATE.canceled) return taskOf({ head, body });
      if (hasEnded(head.state)) throw notCancelable(id, `has ended as ${head.state}`);
      const cancelled = withFailure(head, cancelledByUser());
      const written = await shelf.putHead(cancelled, version);
      if (written !== undefined) return taskOf({ head: cancelled, body });
    }
    throw notCancelable(id, "keeps changing. Try again");
  }

  /** Gives a run that has yet to start, or nothing if the message is a repeat. */
  async #open(asker: Asker, sending: Sending): Promise<Run | undefined> {
    const { taskId } = sending.message;
    const max = this.#maxRunning;
    if (this.#running >= max) throw tooManyCalls(max, "maxRunning", false);
    this.#running++;
    let run: Run | undefined;
    try {
      if (!taskId) await this.#quota.take(asker.shelf);
      const claim = await (taskId ? claimAnswer(asker, sending, taskId) : claimNew(asker, sending));
      if (!claim) return undefined;
      const key = keyOf(asker, claim.record.head.id);
      run = new Run(claim, () => {
        this.#running--;
        if (this.#runs.get(key) === run) this.#runs.delete(key);
      });
      this.#runs.set(key, run);
      return run;
    } finally {
      if (!run) this.#running--;
    }
  }

  /** Gives the task, and then its changes until it ends or needs input. */
  async *#follow(asker: Asker, id: string): AsyncGenerator<TaskEvent> {
    const { signal } = asker.context;
    const run = this.#runs.get(keyOf(asker, id));
    if (run) return yield* run.watch(signal);

    const { shelf } = asker;
    let { head, body } = await shelf.load(id);
    yield { task: taskOf({ head, body }) };
    if (head.state !== STATE.working) return;
    while (head.state === STATE.working) {
      if (!(await wait(POLL_MS, true, { signal }).catch(() => false))) return;
      ({ head } = await shelf.head(id));
    }
    yield* closingEvents({ head, body: await shelf.body(id) });
  }
}

function keyOf({ shelf }: Asker, id: string): string {
  return shelf.key + id;
}

function notCancelable(id: string, reason: string): ProtocolError {
  return new ProtocolError("TaskNotCancelableError", `Task "${id}" ${reason}.`);
}
