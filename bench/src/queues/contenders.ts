// A worker and a caller of each kind, for `compare`.
import { setTimeout as delay } from "node:timers/promises";
import { defineAgent, message, reply } from "@shalejs/core";
import { remote, serve } from "@shalejs/remote";
import { Queue, QueueEvents, Worker } from "bullmq";
import type { Operation } from "../harness/drive.ts";
import { texts } from "../transports/work.ts";

export const CONTENDERS = import.meta.url;
export const QUEUE = "bench";

export interface Setup {
  redisUrl: string;
  concurrency: number;
  /** Default: `QUEUE`. */
  queue?: string;
  /** How long the agent waits before it answers. Default: not at all. */
  waitMs?: number;
}

export async function shaleWorker(setup: Setup): Promise<string> {
  const { redisUrl, concurrency, queue = QUEUE, waitMs } = setup;
  const echo = defineAgent("echo", async (input) => {
    if (waitMs) await delay(waitMs);
    return reply(input.content);
  });
  const url = `${redisUrl}?queue=${queue}&concurrency=${concurrency}`;
  await serve(echo, { listen: url });
  return url;
}

export function shaleCaller(_setup: Setup, url: string): Operation<boolean> {
  const agent = remote(url);
  return echoing(async (text) => (await agent.process(message(text))).content);
}

export async function bullWorker({ redisUrl, concurrency }: Setup): Promise<string> {
  const connection = { url: redisUrl };
  // Enough that `waitUntilFinished` finds a job that ended before it looked.
  const options = { connection, concurrency, removeOnComplete: { count: 1000 } };
  await new Worker(QUEUE, async (job) => job.data.text, options).waitUntilReady();
  return redisUrl;
}

export async function bullCaller(_setup: Setup, url: string): Promise<Operation<boolean>> {
  const options = { connection: { url } };
  const queue = new Queue(QUEUE, options).setMaxListeners(0);
  const events = new QueueEvents(QUEUE, options);
  await events.waitUntilReady();
  return echoing(async (text) => (await queue.add("echo", { text })).waitUntilFinished(events));
}

function echoing(echo: (text: string) => Promise<unknown>): Operation<boolean> {
  const nextText = texts();
  return {
    async run() {
      const text = nextText();
      return (await echo(text)) === text;
    },
    check: (same) => same,
  };
}
