import type { TaskEvent } from "../protocol.ts";

const BUFFERED_EVENTS = 16;

/** Sends a task's events to each open stream. Each has a request, which bounds them. */
export class Feed {
  readonly #writers = new Set<WritableStreamDefaultWriter<TaskEvent>>();

  /** Gives `first` and all later events, until the feed closes or `left` fires. */
  open(first: TaskEvent, left: AbortSignal): AsyncIterable<TaskEvent> {
    const buffer = { highWaterMark: BUFFERED_EVENTS };
    const { readable, writable } = new TransformStream<TaskEvent, TaskEvent>({}, buffer);
    const writer = writable.getWriter();
    const leave = () => this.#writers.delete(writer) && writer.close().catch(readerLeft);
    this.#writers.add(writer);
    writer.write(first).catch(readerLeft);
    left.addEventListener("abort", leave, { once: true });
    if (left.aborted) leave();
    return readable;
  }

  /** Resolves when the slowest reader can take more, and never rejects. */
  async send(event: TaskEvent): Promise<void> {
    const ready = [...this.#writers].map((writer) => {
      writer.write(event).catch(readerLeft);
      return writer.ready.catch(readerLeft);
    });
    await Promise.all(ready);
  }

  close(last: readonly TaskEvent[]): void {
    for (const event of last) void this.send(event);
    for (const writer of this.#writers) writer.close().catch(readerLeft);
    this.#writers.clear();
  }
}

/** The task goes on for its other readers. */
function readerLeft(): void {}
