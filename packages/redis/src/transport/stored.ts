import { AgentError } from "@shalejs/core";
import { isFields } from "@shalejs/wire";
import type { StoredCredentials } from "./credentials.ts";

/** The version of jobs, of the letters that answer them, and of kept results. */
export const FORMAT = 1;

/** The data of a job. Every later version keeps `v`, `inbox` and `credentials` where they are. */
export interface QueuedCall {
  readonly v: typeof FORMAT;
  /** The request frame, as JSON text. */
  readonly request: string;
  /** When the request's time limit began, on Redis's clock. */
  readonly queuedAt: number;
  /** Where the caller waits. A submitted call has none, and its result is kept instead. */
  readonly inbox?: string;
  /** Asks for the kept result with this id, and not for an agent. */
  readonly collect?: string;
  readonly credentials?: StoredCredentials;
}

/** What a submitted call came to. */
export interface KeptResult {
  readonly v: typeof FORMAT;
  readonly userId?: string;
  /** Whether a worker verified the user. If so, a worker must verify whoever collects it. */
  readonly verified: boolean;
  /** The last frame, as JSON text. */
  readonly frame: string;
}

const ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

/** Whether this can be the id of a call or of an inbox, and so is safe as a part of a key. */
export function isId(value: unknown): boolean {
  return typeof value === "string" && ID.test(value);
}

export function readQueuedCall(data: unknown): QueuedCall {
  const { v, request, queuedAt, inbox, collect } = isFields(data) ? data : Object();
  if (typeof v === "number" && v !== FORMAT) throw otherFormat("The queued call", v);
  const ids = [inbox, collect].every((id) => id === undefined || isId(id));
  if (v === FORMAT && typeof request === "string" && Number.isFinite(queuedAt) && ids) {
    return data as QueuedCall;
  }
  throw new AgentError("invalid_input", "The job is not a queued call of Shale's.");
}

/** Reads a result. Another user's is refused like one that does not exist. */
export function frameFor(userId: string | undefined, id: string, result?: KeptResult): string {
  if (result === undefined || result.userId !== userId) throw noSuchCall(id);
  return result.frame;
}

export function readKeptResult(text: string): KeptResult {
  const result = JSON.parse(text);
  if (result.v !== FORMAT) throw otherFormat("The result", result.v);
  return result;
}

export function noSuchCall(id: string): AgentError {
  const problem = `This user has no submitted call ${JSON.stringify(id)}`;
  return new AgentError("not_found", `${problem}, or its result has expired (resultTtlMs).`);
}

function otherFormat(what: string, version: unknown): AgentError {
  const problem = `${what} has format ${version}, and this release reads format ${FORMAT}.`;
  return new AgentError("invalid_input", `${problem} Upgrade Shale here.`);
}
