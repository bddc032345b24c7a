/**
 * A bounded line of texts that wait to be delivered, the oldest first. Reading takes nothing out:
 * the reader removes what it has dealt with, so one that crashes finds the rest again, in order.
 * In a durable queue, a write that has resolved outlives the process. One that fails may still have
 * happened. A caller waits for one `push` before it makes the next.
 */
export interface Queue extends AsyncDisposable {
  /** Adds texts at the end, in order, until the queue is full. Gives how many it added. */
  push(texts: readonly string[]): Promise<number>;
  /**
   * The oldest items, without waiting for any: up to `limit`, and none past the one that takes their
   * total length to `maxChars`.
   */
  peek(limit: number, maxChars: number): Promise<QueueItem[]>;
  /** Removes the oldest items: all that one `peek` gave, or the first of them. It can be repeated. */
  remove(items: readonly QueueItem[]): Promise<void>;
  size(): Promise<number>;

  /**
   * Keeps what delivering an item taught and later items need, such as an id that a server made.
   * Notes are as durable as items, and outlast them: by a week, or until the queue needs the room.
   */
  note(notes: ReadonlyMap<string, string>): Promise<void>;
  /** The notes under these keys, in their order. */
  recall(keys: readonly string[]): Promise<(string | undefined)[]>;

  /** Frees what the queue holds in this process. It can be repeated. */
  close(): Promise<void>;
}

export interface QueueItem {
  /** The queue's own name for the item. */
  readonly id: string;
  readonly text: string;
}
