import { AgentError, type Call } from "@shalejs/core";

/** Each kind of time limit: the option that sets it, and how an error says that it passed. */
const LIMITS = {
  total: { option: "timeout ms", missed: "did not finish within" },
  firstChunk: { option: "firstChunkMs", missed: "sent no first chunk within" },
  idle: { option: "idleMs", missed: "sent no chunk for" },
  attempt: { option: "attemptTimeoutMs", missed: "did not finish an attempt within" },
} as const;

export type TimeLimit = keyof typeof LIMITS;

/** Reports that a layer's time limit has passed, and makes the error that names it. */
export function expire(call: Call, agent: string, limit: TimeLimit, timeoutMs: number): AgentError {
  const { option, missed } = LIMITS[limit];
  const details = { limit, timeoutMs };
  call.report({ type: "timeout.expired", agent, attributes: details });
  const problem = `Agent "${agent}" ${missed} ${timeoutMs} ms (${option}).`;
  return new AgentError("timeout", problem, { details });
}
