import { AgentError, type Queue, toCall } from "@shalejs/core";
import { now } from "@shalejs/core/toolkit";
import type { FlushOptions, RecorderOptions } from "../options.ts";
import type { Problems } from "../problems.ts";
import { memoryQueue } from "../queue/memory-queue.ts";
import { Api } from "./api.ts";
import { Outbox } from "./outbox.ts";
import { Pump } from "./pump.ts";
import { Server } from "./server.ts";
import { type RecorderCounts, Tally } from "./tally.ts";

const DEFAULT_WAIT_MS = 10_000;
const QUEUE_TIMEOUT_MS = 30_000;
/** Once the time to close is up, for the queue to note what was delivered. */
const LAST_WRITE_MS = 1000;

/** The way of a record: from the outbox to the queue, and by the pump to the server. */
export class Delivery {
  readonly outbox: Outbox;
  readonly tally: Tally = new Tally();
  readonly #queue: Queue;
  readonly #pump: Pump;
  readonly #problems: Problems;
  readonly #stopSending = new AbortController();
  readonly #stopQueue = new AbortController();
  #closed: Promise<RecorderCounts> | undefined;

  constructor(options: RecorderOptions, problems: Problems) {
    const server = new Server(new Api(options.url, options.token), options.retry);
    const queue = impatient(options.queue ?? memoryQueue(), this.#stopQueue.signal);
    const shared = { queue, problems, tally: this.tally };
    this.#queue = queue;
    this.#problems = problems;
    this.#pump = new Pump({
      ...shared,
      server,
      workers: options.workers ?? 3,
      call: toCall({ signal: this.#stopSending.signal, detached: true }),
      onRemoved: () => this.outbox.roomMade(),
    });
    this.outbox = new Outbox({
      ...shared,
      waitMs: options.batchWaitMs ?? 50,
      maxRecords: options.maxBufferedRecords ?? 20_000,
      maxChars: options.maxBufferedChars ?? 16_000_000,
      onSaved: () => this.#pump.chore.ask(),
    });
  }

  get closing(): boolean {
    return this.#closed !== undefined;
  }

  /** Waits for the records that there are now, and not for those that come meanwhile. */
  async flush({ until, timeoutMs = DEFAULT_WAIT_MS }: FlushOptions): Promise<RecorderCounts> {
    if (this.#closed) return this.#closed;
    await this.#flush(until === "queued", now() + timeoutMs);
    return this.tally.counts();
  }

  close(timeoutMs: number = DEFAULT_WAIT_MS): Promise<RecorderCounts> {
    this.#closed ??= this.#close(now() + timeoutMs);
    return this.#closed;
  }

  async #flush(onlyToQueue: boolean, deadline: number): Promise<void> {
    const { tally } = this;
    const { accepted, deadEnds } = tally;
    const { signal: stopped } = this.#stopQueue;
    const hopeless = () => tally.deadEnds > deadEnds || stopped.aborted;
    const recount = onlyToQueue ? 0 : ++tally.recountsAsked;
    this.outbox.hurry();
    const isSaved = () =>
      tally.queued !== undefined && tally.saved >= accepted && tally.recounts >= recount;
    if (onlyToQueue) return tally.until(() => isSaved() || stopped.aborted, deadline - now());

    if (tally.queued !== undefined) this.#pump.chore.hurry();
    await tally.until(() => isSaved() || hopeless(), deadline - now());
    const last = tally.removed + (tally.queued ?? 0);
    const isSent = () => tally.removed >= last || tally.queued === 0;
    await tally.until(() => isSent() || hopeless(), deadline - now());
  }

  async #close(deadline: number): Promise<RecorderCounts> {
    const { tally, outbox } = this;
    outbox.refuseNew();
    for (let again = true; again; ) {
      const [{ accepted }, inTime] = [tally, now() < deadline];
      await this.#flush(false, deadline);
      // Spans that were open may have ended meanwhile.
      again = inTime && tally.accepted > accepted;
    }

    this.#stopSending.abort();
    const limit = setTimeout(() => this.#stopQueue.abort(), LAST_WRITE_MS);
    await Promise.all([this.#pump.chore.stop(), outbox.stop()]);
    await this.#queue.close().catch((cause) => {
      this.#problems.tell(new AgentError("unavailable", "The queue did not close.", { cause }));
    });
    clearTimeout(limit);
    this.#stopQueue.abort();
    tally.changed();

    const counts = tally.counts();
    if (counts.pending > 0) {
      const problem = `The recorder closed with ${counts.pending} records undelivered. A durable queue keeps the ${counts.pending - counts.buffered} that had reached it.`;
      this.#problems.lasting(
        "left",
        () => new AgentError("timeout", problem, { details: { ...counts } }),
      );
    }
    return counts;
  }
}

/** The same queue, with an end to each wait. */
function impatient(queue: Queue, signal: AbortSignal): Queue {
  const within = <T>(work: () => Promise<T>) =>
    toCall({ detached: true }).fork({ signal, timeoutMs: QUEUE_TIMEOUT_MS }, (call) =>
      call.race(work),
    );
  // Even when there is no time left to wait for it.
  const close = async () => {
    const closing = queue.close();
    closing.catch(() => {});
    await within(() => closing);
  };
  return {
    push: (texts) => within(() => queue.push([...texts])),
    peek: (limit, maxChars) => within(() => queue.peek(limit, maxChars)),
    remove: (items) => within(() => queue.remove(items)),
    size: () => within(() => queue.size()),
    note: (notes) => within(() => queue.note(notes)),
    recall: (keys) => within(() => queue.recall(keys)),
    close,
    [Symbol.asyncDispose]: close,
  };
}
