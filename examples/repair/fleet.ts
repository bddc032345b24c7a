import { fork } from "node:child_process";
import { once } from "node:events";
import { type Agent, message } from "@shalejs/core";
import { remote } from "@shalejs/remote";
import type { News } from "./worker.ts";

const SESSION_EVERY_MS = 10;
const MAX_SESSIONS_AT_ONCE = 200;

export interface Worker extends AsyncDisposable {
  readonly agent: Agent;
  /** When it last let go of each fix. */
  readonly droppedAt: ReadonlyMap<string, number>;
  /** The fixes that it has now. */
  inForce(): readonly string[];
}

export async function startWorker(dashboardUrl: string): Promise<Worker> {
  const child = fork(new URL("worker.ts", import.meta.url), [dashboardUrl]);
  const exited = once(child, "exit");
  const droppedAt = new Map<string, number>();
  let inForce: string[] = [];
  const url = await new Promise<string>((resolve, reject) => {
    exited.then(() => reject(new Error("A worker ended before it was ready.")), reject);
    child.on("message", (news: News) => {
      if ("url" in news) return resolve(news.url);
      for (const id of inForce) if (!news.inForce.includes(id)) droppedAt.set(id, Date.now());
      inForce = news.inForce;
    });
  });
  const agent = remote(url);
  return {
    agent,
    droppedAt,
    inForce: () => inForce,
    async [Symbol.asyncDispose]() {
      await agent.close();
      if (child.connected) child.disconnect();
      await exited;
    },
  };
}

/** Plays customers. Each session asks every worker in turn, so it spans the processes. */
export function startTraffic(workers: readonly Worker[]): AsyncDisposable {
  const underWay = new Set<Promise<unknown>>();
  let sessions = 0;
  const visit = async (number: number) => {
    for (const { agent } of workers) {
      await agent.process(message(`A-${number}`), { sessionId: `customer-${number}` });
    }
  };
  const timer = setInterval(() => {
    if (underWay.size >= MAX_SESSIONS_AT_ONCE) return;
    const session = visit(++sessions)
      .catch((error: Error) => console.error(`A call failed: ${error.message}`))
      .finally(() => underWay.delete(session));
    underWay.add(session);
  }, SESSION_EVERY_MS);
  return {
    async [Symbol.asyncDispose]() {
      clearInterval(timer);
      await Promise.all(underWay);
    },
  };
}
