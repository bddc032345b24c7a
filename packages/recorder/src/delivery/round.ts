import type { QueueItem } from "@shalejs/core";
import { parseRecord, type RunRecord } from "../record.ts";
import { instanceKey, madeBy, neededBy } from "./requests.ts";

export interface Task {
  readonly record: RunRecord;
  readonly chars: number;
  /** What the server must have first. */
  readonly after: readonly Task[];
  state: "waiting" | "picked" | "sending" | "done";
  /** It was in a bulk request that went wrong, and is to go by its own route. */
  alone: boolean;
}

/** What one request to this server can hold. */
export interface Batching {
  readonly maxItems: number;
  /** Whether an item may need an earlier one of the same request. */
  readonly chains: boolean;
  takes(record: RunRecord): boolean;
}

const MAX_BATCH_CHARS = 500_000;

/**
 * The oldest records of the queue, while they are being delivered. Any may overtake another, except
 * that an instance comes before its spans and ends after them, a parent comes before its child, and
 * a start before its finish.
 */
export class Round {
  readonly items: readonly QueueItem[];
  readonly damaged: number = 0;
  /** By the index of the item. One that is damaged or a repeat has none. */
  readonly #tasks: (Task | undefined)[] = [];

  constructor(items: readonly QueueItem[]) {
    this.items = items;
    const keys = new Set<string>();
    const makers = new Map<string, Task>();
    const byInstance = new Map<string, Task[]>();
    for (const { text } of items) {
      const record = parseRecord(text);
      if (record === undefined) this.damaged++;
      // A push that seemed to fail may have been made twice.
      if (record === undefined || keys.has(record.key)) {
        this.#tasks.push(undefined);
        continue;
      }
      const { action, instance, key } = record;
      const earlier = byInstance.get(instance) ?? [];
      const after =
        action === "agent_instances/finish"
          ? earlier.splice(0)
          : neededBy(record).flatMap((needed) => makers.get(needed) ?? []);
      const task: Task = { record, chars: text.length, after, state: "waiting", alone: false };
      const made = action === "agent_instances/start" ? instanceKey(instance) : madeBy(record);
      if (made) makers.set(made, task);
      keys.add(key);
      earlier.push(task);
      byInstance.set(instance, earlier);
      this.#tasks.push(task);
    }
  }

  /** The items up to the first that is not dealt with. */
  finished(): readonly QueueItem[] {
    const open = this.#tasks.findIndex((task) => task && task.state !== "done");
    return open < 0 ? this.items : this.items.slice(0, open);
  }

  /** The next request's worth of records that may go now. */
  take({ maxItems, chains, takes }: Batching): Task[] {
    const isMet = ({ state }: Task) => state === "done" || (chains && state === "picked");
    const batch: Task[] = [];
    let chars = 0;
    for (const task of this.#tasks) {
      if (task?.state !== "waiting" || !task.after.every(isMet)) continue;
      const single = task.alone || !takes(task.record);
      if (single && batch.length > 0) continue;
      task.state = "picked";
      chars += task.chars;
      if (batch.push(task) >= maxItems || single || chars >= MAX_BATCH_CHARS) break;
    }
    for (const task of batch) task.state = "sending";
    return batch;
  }
}
