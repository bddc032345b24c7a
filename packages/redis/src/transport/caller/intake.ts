import { AgentError } from "@shalejs/core";
import type { JobsOptions, Queue } from "bullmq";
import { loadBullMq } from "../../connection/peers.ts";
import { boundTo, sealHeaders } from "../credentials.ts";
import type { Station } from "../station.ts";
import { FORMAT, type QueuedCall } from "../stored.ts";

/** A call on its way into the queue. */
export interface Order {
  readonly id: string;
  readonly request: string;
  readonly headers: Readonly<Record<string, string>>;
  /** When it was made, by `now()`. */
  readonly madeAt: number;
  /** Whether its result is kept, and not sent to this station. */
  readonly submitted?: boolean;
  readonly collect?: string;
}

interface Waiting {
  readonly order: Order;
  resolve(): void;
  reject(error: AgentError): void;
}

/** For a job whose result Redis would not take. After an agent's failure, the worker sets the wait. */
const BACKOFF_MS = 10_000;
const FULL_RETRY_AFTER_MS = 1000;
/** BullMQ logs every step of every job. Nothing here reads that log. */
const KEPT_EVENTS = 1000;

/** Adds jobs while the queue has room. Calls that come together share the two round trips. */
export class Intake {
  readonly #station: Station;
  readonly #waiting = new Map<string, Waiting>();
  #queue: Queue | undefined;
  #flushing = false;

  constructor(station: Station) {
    this.#station = station;
  }

  /** Resolves when Redis has the job. */
  add(order: Order): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#waiting.set(order.id, { order, resolve, reject });
      if (!this.#flushing) void this.#flush();
    });
  }

  /** Takes back an order that has not been sent, and says whether there was one. */
  withdraw(id: string): boolean {
    return this.#waiting.delete(id);
  }

  /** Removes a job, and says false if a worker holds it. */
  async remove(id: string): Promise<boolean> {
    return (await this.#queue?.remove(id)) !== 0;
  }

  async #flush(): Promise<void> {
    this.#flushing = true;
    while (this.#waiting.size > 0) {
      try {
        this.#queue ??= await this.#open();
        const counts = await this.#queue.getJobCounts("wait", "delayed");
        this.#send(this.#queue, (counts.wait ?? 0) + (counts.delayed ?? 0));
        // So that the next count is written after these jobs.
        await new Promise(setImmediate);
      } catch (thrown) {
        for (const { reject } of this.#take()) reject(this.#station.failure(thrown));
      }
    }
    this.#flushing = false;
  }

  #send(queue: Queue, queued: number): void {
    const { maxWaiting } = this.#station.address;
    let room = maxWaiting - queued;
    const admitted = this.#take().filter(({ order, reject }) => {
      // Collecting is no new work.
      if (order.collect !== undefined || room-- > 0) return true;
      reject(full(maxWaiting));
      return false;
    });
    if (admitted.length === 0) return;
    queue.addBulk(admitted.map(({ order }) => this.#jobOf(order))).then(
      () => {
        for (const { resolve } of admitted) resolve();
      },
      (thrown) => {
        for (const { reject } of admitted) reject(this.#station.failure(thrown));
      },
    );
  }

  #take(): Waiting[] {
    const taken = [...this.#waiting.values()];
    this.#waiting.clear();
    return taken;
  }

  #jobOf(order: Order): { name: string; data: QueuedCall; opts: JobsOptions } {
    const { id, request, headers, submitted, collect } = order;
    const { secret, maxAttempts } = this.#station.address;
    const queuedAt = this.#station.clock.at(order.madeAt);
    const job = { request, queuedAt, inbox: submitted ? undefined : this.#station.id, collect };
    let credentials: QueuedCall["credentials"];
    if (Object.keys(headers).length > 0) {
      credentials = secret ? sealHeaders(headers, secret, boundTo(id, job)) : headers;
    }
    const opts: JobsOptions = { jobId: id };
    if (collect !== undefined) opts.lifo = true;
    if (submitted) {
      opts.attempts = maxAttempts;
      opts.backoff = { type: "fixed", delay: BACKOFF_MS };
    }
    return { name: "call", data: { v: FORMAT, ...job, credentials }, opts };
  }

  async #open(): Promise<Queue> {
    const { address, client, opened } = this.#station;
    await opened;
    const queue = new (loadBullMq().Queue)(address.bull.name, {
      connection: client,
      prefix: address.bull.prefix,
      streams: { events: { maxLen: KEPT_EVENTS } },
    });
    // The station hears of these too.
    return queue.on("error", () => {});
  }
}

function full(maxWaiting: number): AgentError {
  const problem = `The queue is full: ${maxWaiting} calls wait. Add workers, or raise maxWaiting.`;
  return new AgentError("overloaded", problem, { retryAfterMs: FULL_RETRY_AFTER_MS });
}
