import { hostname } from "node:os";
import { type Call, deliveryKey } from "@shalejs/core";
import type { Owner } from "../run/events.ts";
import type { RunLog } from "./run-log.ts";

let self: Owner | undefined;

function thisProcess(): Owner {
  self ??= { host: hostname(), pid: process.pid };
  return self;
}

/** This process, as the owner of the run that this call works on. */
export function ownerFor(call: Call): Owner {
  const delivery = call.get(deliveryKey);
  if (!delivery) return thisProcess();
  return { ...thisProcess(), turn: [delivery.queuedAt, delivery.number] };
}

/** Whether a queue has replaced `owner` with `taker`, by a later delivery or by a later call. */
export function succeeds({ turn: next }: Owner, owner: Owner | undefined): boolean {
  const last = owner?.turn;
  if (!next || !last) return false;
  return next[0] === last[0] ? next[1] > last[1] : next[0] > last[0];
}

/** Between workers, the queue's order decides: a frozen one is alive, and may wake up at any time. */
export function checkTakeover(log: RunLog, owner: Owner | undefined, taker: Owner): void {
  if (owner && succeeds(owner, taker)) throw log.conflict("is being run by another worker");
  if (!succeeds(taker, owner)) checkAbandoned(log, owner);
}

/**
 * Refuses to take a run from another process of this machine that is still alive. Of a process
 * elsewhere there is no telling, so that one loses the run at its next write.
 */
export function checkAbandoned(log: RunLog, owner: Owner | undefined): void {
  if (owner?.host !== thisProcess().host || owner.pid === process.pid || !isAlive(owner.pid))
    return;
  throw log.conflict("is being run by another process. If that is stuck, use force: true");
}

function isAlive(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
