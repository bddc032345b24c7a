import { AgentError, type Call, type ErrorCode, toAgentError } from "@shalejs/core";

/** A member's failure as plain data, which can cross the wire. */
export interface MemberFailure {
  readonly agent: string;
  readonly code: ErrorCode;
  readonly message: string;
  readonly retryable: boolean;
  readonly retryAfterMs?: number;
}

/** What a member threw, and how that reads as a coded error. */
export interface Failure {
  readonly agent: string;
  readonly thrown: unknown;
  readonly error: AgentError;
}

/** A provider's error can hold a whole web page. The full text stays on the original. */
const MAX_QUOTED_CHARS = 1000;

export function failureOf(agent: string, thrown: unknown): Failure {
  return { agent, thrown, error: toAgentError(thrown) };
}

export function summaryOf({ agent, error }: Failure): MemberFailure {
  const { code, message: text, retryable, retryAfterMs } = error;
  const message = text.length > MAX_QUOTED_CHARS ? `${text.slice(0, MAX_QUOTED_CHARS)}…` : text;
  return { agent, code, message, retryable, ...(retryAfterMs !== undefined && { retryAfterMs }) };
}

/** What to throw when no member answered. A lone failure needs no summary, and stays itself. */
export function allFailed(name: string, failures: readonly Failure[], call: Call): unknown {
  const thrown = failures.length === 1 ? failures[0]?.thrown : aggregate(name, failures);
  return keepGaveUp(thrown, failures, call);
}

/** A retry round the composition would run every member again, spent retries and all. */
export function keepGaveUp(thrown: unknown, failures: readonly Failure[], call: Call): unknown {
  if (failures.some((failure) => call.gaveUpOn(failure.thrown))) call.giveUp(thrown);
  return thrown;
}

function aggregate(name: string, failures: readonly Failure[]): AgentError {
  const errors = failures.map(({ error }) => error);
  const { code, retryable, retryAfterMs } = errors.reduce(moreHopeful);
  const summaries = failures.map(summaryOf);
  const list = summaries.map((each) => `"${each.agent}" (${each.code}): ${each.message}`);
  const problem = `Agent "${name}" tried ${failures.length} members, and all failed.`;
  return new AgentError(code, `${problem} ${list.join(" | ")}`, {
    retryable,
    retryAfterMs,
    details: { failures: summaries },
    cause: new AggregateError(
      failures.map(({ thrown }) => thrown),
      problem,
    ),
    local: errors.every((error) => error.local),
    expose: errors.every((error) => error.expose),
  });
}

/** One member's success would do, so the failure that may pass soonest speaks for them all. */
function moreHopeful(a: AgentError, b: AgentError): AgentError {
  const order = rank(a) - rank(b) || (a.retryAfterMs ?? 0) - (b.retryAfterMs ?? 0);
  return order <= 0 ? a : b;
}

function rank({ retryable, code }: AgentError): number {
  if (retryable) return 0;
  // These two say nothing of the request, so a member that judged it is more telling.
  return code === "circuit_open" || code === "cancelled" ? 2 : 1;
}
