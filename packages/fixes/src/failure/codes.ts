import type { ErrorCode } from "@shalejs/core";
import type { OperationType } from "../operation.ts";

/** `MODULE.CATEGORY.DETAIL`. */
export const FAILURE_CODE: RegExp = /^[A-Z][A-Z0-9_]*(\.[A-Z][A-Z0-9_]*){2}$/;

/** A code with `*` for any part. A `*` at the end stands for all the rest. */
export const CODE_PATTERN: RegExp =
  /^(([A-Z][A-Z0-9_]*|\*)\.){2}[A-Z][A-Z0-9_]*$|^(([A-Z][A-Z0-9_]*|\*)\.){0,2}\*$/;

const KINDS: Readonly<Record<ErrorCode, string>> = {
  failed: "EXECUTION.CRASHED",
  unavailable: "EXECUTION.DEPENDENCY_FAILED",
  timeout: "EXECUTION.TIMEOUT",
  rate_limited: "EXECUTION.RATE_LIMITED",
  overloaded: "EXECUTION.OVERLOADED",
  circuit_open: "EXECUTION.CIRCUIT_OPEN",
  cancelled: "EXECUTION.CANCELLED",
  conflict: "EXECUTION.CONFLICT",
  invalid_input: "INVOCATION.INVALID_ARGS",
  too_large: "INVOCATION.TOO_LARGE",
  unauthenticated: "INVOCATION.UNAUTHENTICATED",
  forbidden: "INVOCATION.PERMISSION_DENIED",
  not_found: "INVOCATION.NOT_FOUND",
  invalid_output: "RESULT.INVALID",
  budget_exceeded: "QUOTA.EXCEEDED",
};

/** The built-in class of a failure, by where it arose and its code: `TOOL.EXECUTION.TIMEOUT`. */
export function failureCode(where: OperationType, code: ErrorCode): string {
  return `${where.toUpperCase()}.${KINDS[code]}`;
}

export function codeMatches(pattern: string, code: string): boolean {
  const parts = code.split(".");
  return pattern.split(".").every((part, index) => part === "*" || part === parts[index]);
}
