import { AgentError } from "@shalejs/core";
import type { BridgeContext } from "@shalejs/wire";

/** Whom a request speaks for, percent-encoded, where its protocol has no field for that. */
export const USER_HEADER = "shale-user-id";

/** Whose data a request is about. A claim that its token may not make is refused. */
export function userOf({ headers }: Request, context: BridgeContext): string | undefined {
  const claimed = headers.get(USER_HEADER);
  return context.user(claimed ? decode(claimed, USER_HEADER) : undefined, true);
}

/** The agent that a segment of a path names, if it is not empty. */
export function agentNameIn(segment: string | undefined): string | undefined {
  return segment ? decode(segment, "The agent's name") : undefined;
}

function decode(text: string, subject: string): string {
  try {
    return decodeURIComponent(text);
  } catch (cause) {
    throw new AgentError("invalid_input", `${subject} must be percent-encoded.`, { cause });
  }
}
