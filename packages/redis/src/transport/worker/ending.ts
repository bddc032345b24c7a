import { AgentError } from "@shalejs/core";
import type { Job } from "bullmq";
import { loadBullMq } from "../../connection/peers.ts";
import type { Station } from "../station.ts";

/** What becomes of a job when a worker has done with it. */
export type Ending =
  /** `text` is the last frame. With `setAside`, the job is kept for someone to look at. */
  | { readonly type: "answer"; readonly text: string; readonly setAside?: string }
  /** No one wants an answer. */
  | { readonly type: "drop" }
  /** It goes back to the head of the queue, as if this worker had never had it. */
  | { readonly type: "return"; readonly afterMs?: number }
  /** It is tried again later, which uses up one of its attempts. */
  | { readonly type: "retry"; readonly afterMs: number };

const MAX_SET_ASIDE = 1000;

/**
 * Tells BullMQ of an ending, which it takes from how its processor ends. `answer` delivers a last
 * frame, and says whether the job was still this worker's.
 */
export async function settle(
  station: Station,
  job: Job,
  ending: Ending,
  answer: (text: string) => Promise<boolean>,
): Promise<void> {
  const { UnrecoverableError, WaitingError } = loadBullMq();
  if (ending.type === "drop") return;
  if (ending.type === "retry") {
    job.opts.backoff = { type: "fixed", delay: ending.afterMs };
    throw new Error("Something that the agent needs is unavailable or busy.");
  }
  if (ending.type === "return") {
    const moved = ending.afterMs
      ? job.moveToDelayed(Date.now() + ending.afterMs, job.token)
      : job.moveToWait(job.token);
    // If the lock is gone, the job is another worker's or is about to be found as stalled.
    await moved.catch(() => {});
    throw new WaitingError();
  }

  if (ending.setAside !== undefined) await job.updateData({ ...job.data, credentials: undefined });
  if (!(await answer(ending.text))) throw new WaitingError();
  if (ending.setAside === undefined) return;
  await station.client.pexpire(station.jobKey(job.id as string), station.address.resultTtlMs);
  job.opts.removeOnFail = MAX_SET_ASIDE;
  throw new UnrecoverableError(ending.setAside);
}

export function diedStreaming(): AgentError {
  const problem = "The call's worker stopped after it had begun to stream";
  return new AgentError("unavailable", `${problem}, so the call was not run again.`);
}

export function killsWorkers(id: string, deaths: number): AgentError {
  const problem = `Call ${id} was set aside: its worker died or froze ${deaths} times (maxDeliveries).`;
  return new AgentError("failed", `${problem} The call itself may be the cause.`, {
    retryable: false,
    details: { id, deliveries: deaths },
  });
}

export function expired(): AgentError {
  return new AgentError("timeout", "The call's time ran out while it waited in the queue.");
}

export function leaseLost(id: string, leaseMs: number): AgentError {
  const problem = `This worker could not renew its lease on call ${id} within ${leaseMs} ms (leaseMs)`;
  return new AgentError("cancelled", `${problem}, so the call goes back to the queue.`, {
    local: true,
  });
}
