import { now } from "@shalejs/core/toolkit";
import type { Job } from "bullmq";
import { loadBullMq } from "../../connection/peers.ts";
import type { Station } from "../station.ts";

export interface BullWorkerEvents {
  process(job: Job, token: string): Promise<void>;
  /** The lease on a job was renewed. It runs from `from`, by `now()`, or from later. */
  renewed(id: string, from: number): void;
  /** The lease on a job is gone. */
  lost(id: string): void;
  failed(thrown: unknown): void;
}

export interface BullWorker {
  /** Takes no more jobs. Resolves when those that it has are settled with Redis. */
  finish(): Promise<void>;
  /** Lets go of its timers and its connection, whatever Redis does. */
  drop(): void;
}

/** How long a wake-up can be late that went to a worker just as it froze or died. */
const WAIT_SECONDS = 1;
const RETRY_MS = 1000;

/** Starts BullMQ's worker, which takes the jobs, renews their locks and finds the stalled ones. */
export function startBullWorker(station: Station, events: BullWorkerEvents): BullWorker {
  const { Worker } = loadBullMq();
  const { bull, concurrency, leaseMs } = station.address;
  const settling = new Map<string | undefined, Promise<unknown>>();

  class LeaseWorker extends Worker {
    /** BullMQ reports a renewal when its answer is read, which a freeze can put off. */
    override async extendJobLocks(ids: string[], tokens: string[], ms: number): Promise<string[]> {
      const from = now();
      const lost = new Set(await super.extendJobLocks(ids, tokens, ms));
      for (const id of ids) {
        if (lost.has(id)) events.lost(id);
        else events.renewed(id, from);
      }
      return [];
    }

    /** BullMQ tracks locks by id, so the end of an earlier delivery would stop this one's renewals. */
    override async processJob(job: Job, token: string, fetchNext?: () => boolean) {
      const earlier = settling.get(job.id);
      if (earlier) {
        events.lost(job.id as string);
        await earlier.catch(() => {});
      }
      const settled = super
        .processJob(job, token, fetchNext)
        .finally(() => settling.delete(job.id));
      settling.set(job.id, settled);
      return settled;
    }

    drop(): void {
      void this.lockManager.close();
      this.backend.close(true).catch(() => {});
    }
  }

  const worker = new LeaseWorker(bull.name, (job, token) => events.process(job, token as string), {
    connection: station.client,
    prefix: bull.prefix,
    name: station.id,
    concurrency,
    lockDuration: leaseMs,
    stalledInterval: Math.ceil(leaseMs / 4),
    // BullMQ would fail such a job unseen, and its caller must be told.
    maxStalledCount: 2 ** 31,
    drainDelay: WAIT_SECONDS,
    runRetryDelay: RETRY_MS,
    removeOnComplete: { count: 0 },
    removeOnFail: { count: 0 },
  }).on("error", events.failed);

  return {
    async finish() {
      // Closing alone stops the search for stalled jobs only once Redis has answered.
      await Promise.all([worker.pause(true), worker.close()]);
    },
    drop: () => worker.drop(),
  };
}
