import { AgentError, type ErrorCode } from "@shalejs/core";
import { isErrorCode } from "@shalejs/core/toolkit";
import { errorFrame, isFields } from "@shalejs/wire";

/** The specification's codes, and then those of the Haive Agent Protocol. */
export const CODE = {
  parse: -32_700,
  request: -32_600,
  method: -32_601,
  params: -32_602,
  agent: -32_001,
  graph: -32_002,
  resource: -32_004,
  execution: -32_005,
  validation: -32_006,
  access: -32_007,
} as const;

/** The `error` of a JSON-RPC response. */
export interface RpcError {
  readonly code: number;
  readonly message: string;
  readonly data?: unknown;
}

/** Writes an error that a caller may see. Its `data` has what Shale's layers decide by. */
export function writeRpcError(code: number, error: AgentError): RpcError {
  // A frame bounds the text, and makes plain JSON of the details.
  const { error_message, error_details } = errorFrame("", error).payload;
  const data = {
    code: error.code,
    retryable: error.retryable,
    retry_after_ms: error.retryAfterMs,
    details: error.details && error_details,
  };
  return { code, message: String(error_message), data };
}

/** Reads an error from any server. `otherwise` is what its number means, if Shale did not send it. */
export function readRpcError(error: RpcError, otherwise: ErrorCode, cause?: unknown): AgentError {
  const text = String(error.message || "The server failed, and gave no reason.");
  const { code, retryable, retry_after_ms, details } = isFields(error.data) ? error.data : NONE;
  if (!isErrorCode(code)) {
    // Other servers send the text of whatever was thrown, so a gateway must not pass it on unasked.
    const options = { details: { code: error.code, data: error.data }, expose: false, cause };
    return new AgentError(otherwise, text, options);
  }
  return new AgentError(code, text, {
    retryable: typeof retryable === "boolean" ? retryable : undefined,
    retryAfterMs: typeof retry_after_ms === "number" ? retry_after_ms : undefined,
    details: isFields(details) ? details : undefined,
  });
}

const NONE: Record<string, unknown> = {};

/** The body for a request that the server refused before any method saw it. */
export function rpcRefusal(error: AgentError): object {
  const code = error.code === "invalid_input" ? CODE.parse : codeOf(error);
  return { jsonrpc: "2.0", id: null, error: writeRpcError(code, error) };
}

export function codeOf({ code }: AgentError, notFound: number = CODE.execution): number {
  if (code === "unauthenticated" || code === "forbidden") return CODE.access;
  if (code === "invalid_input") return CODE.validation;
  return code === "not_found" ? notFound : CODE.execution;
}
