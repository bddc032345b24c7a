import { AgentError } from "@shalejs/core";
import type { OptionRule } from "@shalejs/core/toolkit";
import { INT32 } from "./option-rules.ts";

/** Bounds that clients and servers both keep, on every transport. */
export interface Limits {
  /** One message as sent, envelope included, after decompression. Default: 16 MiB. */
  maxMessageBytes: number;
  /** How deep content and metadata may nest. Default: 200. */
  maxDepth: number;
  /** Calls in flight on one connection. Default: 1,000. */
  maxCallsPerConnection: number;
  /** How often a quiet connection is checked. One that misses a check is dropped. Default: 15,000. */
  keepAliveMs: number;
}

export const LIMIT_RULES: Record<keyof Limits, OptionRule> = {
  maxMessageBytes: INT32,
  maxDepth: INT32,
  maxCallsPerConnection: INT32,
  keepAliveMs: INT32,
};

export function limitsOf(options: Partial<Limits>): Limits {
  return {
    maxMessageBytes: options.maxMessageBytes ?? 16 * 1024 * 1024,
    maxDepth: options.maxDepth ?? 200,
    maxCallsPerConnection: options.maxCallsPerConnection ?? 1000,
    keepAliveMs: options.keepAliveMs ?? 15_000,
  };
}

/** The error for a message past the size limit, which is unknown when only a peer saw it. */
export function tooLarge(maxMessageBytes?: number): AgentError {
  const limit = maxMessageBytes === undefined ? "the limit" : `${maxMessageBytes} bytes`;
  const problem = `A message is larger than ${limit}. Send less, or raise maxMessageBytes on both ends.`;
  return new AgentError("too_large", problem, { details: { maxMessageBytes } });
}

export function tooManyCalls(limit: number, option: string, local: boolean): AgentError {
  const problem = `${limit} calls are in flight already. Send fewer at once, or raise ${option}.`;
  return new AgentError("overloaded", problem, { local });
}

export function tooSlow(receiveTimeoutMs: number): AgentError {
  const problem = `The request took over ${receiveTimeoutMs} ms to arrive (receiveTimeoutMs).`;
  return new AgentError("timeout", problem);
}
