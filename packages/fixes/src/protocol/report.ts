import type { ErrorCode } from "@shalejs/core";
import { isErrorCode } from "@shalejs/core/toolkit";
import { z } from "zod";
import type { Arm } from "../arm.ts";
import { FAILURE_CODE } from "../failure/codes.ts";
import { FIX_ID, parse } from "../fix/schema.ts";
import type { OperationType } from "../operation.ts";
import { FIX_PROTOCOL } from "./exchange.ts";

/** What one runtime has seen since its last report. */
export interface FixReport {
  readonly version: 1;
  /** A report that is sent again has the same id. */
  readonly id: string;
  readonly outcomes: readonly SessionOutcome[];
  readonly failures: readonly FailureGroup[];
  /** Calls that were left out, because a buffer was full or a report was lost. */
  readonly dropped: number;
}

/**
 * One session's calls of what one fix targets, in either arm, whether or not the fix had anything
 * to do. A session can have rows in many reports, and from many runtimes.
 */
export interface SessionOutcome {
  readonly fixId: string;
  /** 32 hex digits of the SHA-256 of the session's id, or else of the idempotency key. */
  readonly session: string;
  readonly arm: Arm;
  /** The percentage by which the arm was chosen. */
  readonly trafficPercentage: number;
  readonly calls: number;
  /** The calls that failed in the end, or whose caller left while only a fix kept them going. */
  readonly errors: number;
  /** Of those errors, the ones that this fix meant: refusals by it as a guard. */
  readonly refusals: number;
  readonly maxLatencyMs: number;
}

/** Failures of one class in one place, which no fix there made good. */
export interface FailureGroup {
  /** `MODULE.CATEGORY.DETAIL`. */
  readonly code: string;
  readonly operation: OperationType;
  /** The agent, model or tool. */
  readonly name: string;
  /** The agent itself, or the one that the model or tool worked for, if that is known. */
  readonly agent?: string;
  readonly count: number;
  /** The first three. */
  readonly examples: readonly FailureExample[];
}

export interface FailureExample {
  /** Milliseconds since 1970. */
  readonly at: number;
  readonly errorCode: ErrorCode;
  readonly retryable: boolean;
  readonly latencyMs: number;
  readonly sessionId?: string;
  readonly traceId?: string;
  /** The start of the error's text, with `captureContent` only. */
  readonly message?: string;
  /** The start of the input, with `captureContent` only. */
  readonly input?: string;
}

export const MAX_NAME_LENGTH = 200;
export const MAX_TEXT_LENGTH = 1000;
export const MAX_EXAMPLES = 3;

const name = z.string().max(MAX_NAME_LENGTH);
const text = z.string().max(MAX_TEXT_LENGTH);
const amount = z.number().min(0);
const count = z.int().min(0);

const outcome = z
  .object({
    fixId: z.string().regex(FIX_ID),
    session: name.min(1),
    arm: z.enum(["treatment", "control"]),
    trafficPercentage: count.max(100),
    calls: count.min(1),
    errors: count,
    refusals: count,
    maxLatencyMs: amount,
  })
  .refine(
    ({ calls, errors, refusals }) => refusals <= errors && errors <= calls,
    "It has more errors than calls, or more refusals than errors",
  );

const example = z.object({
  at: amount.max(8.64e15),
  errorCode: z.custom<ErrorCode>(isErrorCode, "Not an error code"),
  retryable: z.boolean(),
  latencyMs: amount,
  sessionId: name.optional(),
  traceId: name.optional(),
  message: text.optional(),
  input: text.optional(),
});

const report: z.ZodType<FixReport> = z.object({
  version: z.literal(FIX_PROTOCOL.version),
  id: name.min(1),
  outcomes: z.array(outcome),
  failures: z.array(
    z.object({
      code: name.regex(FAILURE_CODE),
      operation: z.enum(["agent", "model", "tool"]),
      name,
      agent: name.optional(),
      count: count.min(1),
      examples: z.array(example).max(MAX_EXAMPLES),
    }),
  ),
  dropped: count,
});

/** Checks a report that a server was sent, or throws `invalid_input` with what is wrong. */
export function parseFixReport(value: unknown): FixReport {
  return parse(report, value, "The report");
}
