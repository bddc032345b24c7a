import { hostname } from "node:os";
import type { Owner } from "../run/events.ts";
import type { RunLog } from "./run-log.ts";

let self: Owner | undefined;

export function thisProcess(): Owner {
  self ??= { host: hostname(), pid: process.pid };
  return self;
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
