import { randomUUID } from "node:crypto";
import type { Queue, QueueItem } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import type * as BullMq from "bullmq";
import { parseAddress } from "./connection/address.ts";
import { Link } from "./connection/link.ts";
import { linkOptions, REDIS_RULES, type RedisOptions } from "./connection/options.ts";
import { loadBullMq } from "./connection/peers.ts";
import { digest, keyStart } from "./state/keyspace.ts";

export interface RedisQueueOptions extends RedisOptions {
  /** Whoever opens a queue of this name finds its items. Default: "recorder". */
  name?: string;
  /** How many items it holds. Default: 100,000. */
  maxItems?: number;
  /** How long Redis may take to answer before it counts as down. Default: 10,000. */
  timeoutMs?: number;
}

const NOTE_MS = 7 * 86_400_000;
/** How many jobs go in one step, which bounds how long Redis is busy and how much is read ahead. */
const STEP = 100;

/**
 * A queue for the recorder, on BullMQ. What it holds outlives the process and its disk.
 *
 * @example
 * createRecorder({ url, queue: redisQueue("redis://cache.internal:6379") });
 */
export function redisQueue(url: string, options: RedisQueueOptions = {}): Queue {
  checkOptions("redisQueue", options, { ...REDIS_RULES, name: rules.text, maxItems: rules.count });
  const { name = "recorder", maxItems = 100_000, timeoutMs = 10_000, onStatusChange } = options;
  const address = parseAddress(url);
  const { Queue: Jobs } = loadBullMq();
  const link = new Link(address, linkOptions("redisQueue", { timeoutMs, onStatusChange }));
  // BullMQ's scripts touch several keys, so a cluster must keep all of a queue in one slot.
  const prefix = `${keyStart(link, "records", name)}:{${digest(name).slice(0, 8)}}`;
  const noteKey = (key: string) => `${prefix}:note:${digest(key)}`;

  let jobs: BullMq.Queue<string> | undefined;
  function step<Result>(work: (queue: BullMq.Queue<string>) => Promise<Result>): Promise<Result> {
    return link.send(prefix, (connection) => {
      // With these checks BullMQ would fail for good if Redis went away while it made them.
      const skipped = { skipVersionCheck: true, skipWaitingForReady: true };
      const streams = { events: { maxLen: 1 } };
      jobs ??= new Jobs<string>("jobs", { connection, prefix, streams, ...skipped }).on(
        "error",
        () => {},
      );
      return work(jobs);
    });
  }

  const size = () => step((queue) => queue.getWaitingCount());
  const close = async () => {
    await link.close();
    await jobs?.close();
  };
  return {
    async push(texts) {
      const taken = texts.slice(0, Math.max(0, maxItems - (await size())));
      for (const part of steps(taken)) await step((queue) => queue.addBulk(part.map(jobOf)));
      return taken.length;
    },
    async peek(limit, maxChars) {
      const ids = await step((queue) => queue.getRanges(["wait"], 0, Math.min(limit, 2 ** 31) - 1));
      const items: QueueItem[] = [];
      let chars = 0;
      for (const part of steps(ids.slice(0, limit))) {
        const found = await step((queue) => Promise.all(part.map((id) => queue.getJob(id))));
        for (const job of found) {
          // Another reader may have removed it since.
          if (job?.id === undefined) continue;
          items.push({ id: job.id, text: job.data });
          chars += job.data.length;
          if (chars >= maxChars) return items;
        }
      }
      return items;
    },
    async remove(items) {
      for (const part of steps(items)) {
        await step((queue) => Promise.all(part.map(({ id }) => queue.remove(id))));
      }
    },
    size,
    async note(notes) {
      for (const part of steps([...notes])) {
        await link.send(prefix, (client) =>
          Promise.all(
            part.map(([key, text]) =>
              client.set(noteKey(key), JSON.stringify(text), "PX", NOTE_MS),
            ),
          ),
        );
      }
    },
    async recall(keys) {
      if (keys.length === 0) return [];
      const notes = await link.send(prefix, (client) => client.mget(keys.map(noteKey)));
      return notes.map((note) => (note === null ? undefined : JSON.parse(note)));
    },
    close,
    [Symbol.asyncDispose]: close,
  };
}

/**
 * With `lifo`, the oldest job is where Redis starts its search for one to remove, so that a long
 * queue drains as fast as a short one. BullMQ's own ids would begin again if Redis lost its data.
 */
function jobOf(text: string) {
  return { name: "record", data: text, opts: { lifo: true, jobId: randomUUID() } };
}

function* steps<Item>(items: readonly Item[]): Generator<Item[]> {
  for (let start = 0; start < items.length; start += STEP) yield items.slice(start, start + STEP);
}
