/** What kind of failure this is. Every layer and every transport decides by it. */
export type ErrorCode =
  | "failed"
  | "unavailable"
  | "timeout"
  | "rate_limited"
  | "overloaded"
  | "circuit_open"
  | "invalid_output"
  | "cancelled"
  | "invalid_input"
  | "too_large"
  | "unauthenticated"
  | "forbidden"
  | "not_found"
  | "conflict"
  | "budget_exceeded";

export const RETRYABLE: Readonly<Record<ErrorCode, boolean>> = {
  failed: true,
  unavailable: true,
  timeout: true,
  rate_limited: true,
  overloaded: true,
  circuit_open: false,
  invalid_output: true,
  cancelled: false,
  invalid_input: false,
  too_large: false,
  unauthenticated: false,
  forbidden: false,
  not_found: false,
  conflict: false,
  budget_exceeded: false,
};

/** Whether a value, such as a field off the wire, is one of the error codes. */
export function isErrorCode(value: unknown): value is ErrorCode {
  return typeof value === "string" && Object.hasOwn(RETRYABLE, value);
}
