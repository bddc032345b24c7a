import { AgentError } from "@shalejs/core";
import { printable } from "@shalejs/core/toolkit";
import type { RedisAddress } from "./address.ts";

const ADVICE: [RegExp, string][] = [
  [/^(NOAUTH|WRONGPASS)/, "Check the user and password in its URL."],
  [/^MOVED|not allowed in cluster mode/, "It is a cluster: add cluster=true to its URL."],
  [/cluster support disabled/, "It is not a cluster: take cluster=true out of its URL."],
  [/READONLY/, "It is a replica: name the primary in its URL."],
  [/self.signed|unable to verify/i, "Name its authority's certificate with ca=FILE in its URL."],
];

/**
 * The error for whatever ioredis or BullMQ threw. It has no cause, since their errors carry the
 * command's arguments. A server does not show it to callers, who need not know where Redis is.
 */
export function redisFailure(
  { name, password }: RedisAddress,
  thrown: unknown,
  details?: { unanswered: true },
): AgentError {
  if (thrown instanceof AgentError) return thrown;
  const { message, code } = Object(Object(thrown).lastNodeError ?? thrown);
  const said = String(message || code || thrown).replace(/,? with args beginning.*/s, "");
  const reason = printable(password ? said.replaceAll(password, "***") : said).replace(/\.$/, "");
  const advice = ADVICE.find(([pattern]) => pattern.test(said))?.[1];
  const problem = `Redis at ${name} is unavailable: ${reason}.${advice ? ` ${advice}` : ""}`;
  return new AgentError("unavailable", problem, { local: true, expose: false, details });
}

/** Whether the command was sent and not answered, so that it may have taken effect, or yet will. */
export function wasUnanswered(error: unknown): boolean {
  return error instanceof AgentError && error.details?.unanswered === true;
}
