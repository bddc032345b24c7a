import { AgentError, type CallChanges, type Fork, type Principal, toCall } from "@shalejs/core";
import { getTraceCarrier } from "@shalejs/core/toolkit";
import { userOf } from "../auth/identity.ts";
import type { HostSettings } from "./options.ts";

const DETACHED = { detached: true };

/** Marks a call as one from outside, counts its hops, and puts the verified user in its place. */
export function admit(
  changes: CallChanges,
  agent: string | undefined,
  { maxHops }: HostSettings,
  principal: Principal | undefined,
  insistsOnUser: boolean,
): void {
  // Never 0, which would pass the call off as one from this process.
  changes.hops ||= 1;
  if (changes.hops > maxHops) {
    const advice = "Look for agents that call each other in a ring, or raise maxHops.";
    const problem = `The call to agent "${agent}" crossed over ${maxHops} processes.`;
    throw new AgentError("too_large", `${problem} ${advice}`);
  }
  if (!principal) return;
  changes.auth = principal;
  changes.userId = userOf(principal, changes.userId, insistsOnUser);
}

/** Starts an admitted call, in the caller's trace and in no scope of this process. */
export function begin<T>(changes: CallChanges, work: (fork: Fork) => Promise<T>): Promise<T> {
  const start = () => toCall(DETACHED).fork(changes, work);
  const carrier = getTraceCarrier();
  return carrier ? carrier.run(changes.trace, start) : start();
}
