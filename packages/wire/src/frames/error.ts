import { AgentError, type ErrorCode } from "@shalejs/core";
import { decodeValue, type EncodedValue, encodeValue, isErrorCode } from "@shalejs/core/toolkit";
import { createFrame, type Fields, type Frame, isFields, SHALE_VERSION } from "./frame.ts";

/** Agenkit's name for each code that has one. Any other is written in capitals. */
const TO_AGENKIT: Partial<Record<ErrorCode, string>> = {
  failed: "EXECUTION_ERROR",
  unavailable: "AGENT_UNAVAILABLE",
  timeout: "AGENT_TIMEOUT",
  invalid_input: "INVALID_MESSAGE",
  not_found: "AGENT_NOT_FOUND",
};

const FROM_AGENKIT: ReadonlyMap<unknown, ErrorCode> = new Map([
  ["AGENT_UNAVAILABLE", "unavailable"],
  ["CONNECTION_FAILED", "unavailable"],
  ["CONNECTION_CLOSED", "unavailable"],
  ["AGENT_TIMEOUT", "timeout"],
  ["CONNECTION_TIMEOUT", "timeout"],
  ["INVALID_MESSAGE", "invalid_input"],
  ["INVALID_REQUEST", "invalid_input"],
  ["MALFORMED_PAYLOAD", "invalid_input"],
  ["UNSUPPORTED_VERSION", "invalid_input"],
  ["AGENT_NOT_FOUND", "not_found"],
  ["TOOL_NOT_FOUND", "not_found"],
  ["NOT_IMPLEMENTED", "not_found"],
]);

/** An error must always fit in a frame, whatever was thrown. */
const MAX_TEXT_LENGTH = 8192;
const MAX_DETAILS_LENGTH = 65_536;

/** Writes an error as it stands. It has no place for a stack or a cause. */
export function errorFrame(id: string, error: AgentError, marks?: Fields): Frame {
  const { code, retryable, retryAfterMs } = error;
  const details = writeDetails(error.details);
  const payload = {
    error_code: TO_AGENKIT[code] ?? code.toUpperCase(),
    error_message: error.message.slice(0, MAX_TEXT_LENGTH),
    error_details: details?.json ?? {},
  };
  return createFrame("error", id, payload, {
    v: SHALE_VERSION,
    code,
    retryable,
    retry_after_ms: retryAfterMs,
    details_types: details?.types,
    ...marks,
  });
}

/** Reads an error frame in Shale's shape, or in either of Agenkit's. */
export function readError({ payload, shale }: Frame): AgentError {
  const nested = isFields(payload.error) ? payload.error : {};
  const peerCode = payload.error_code ?? nested.code;
  const text = payload.error_message ?? nested.message;
  const details = decodeValue({ json: payload.error_details, types: shale?.details_types });
  return new AgentError(
    isErrorCode(shale?.code) ? shale.code : codeOf(peerCode),
    typeof text === "string" && text !== "" ? text : "The remote agent failed, and gave no reason.",
    {
      retryable: typeof shale?.retryable === "boolean" ? shale.retryable : undefined,
      retryAfterMs: typeof shale?.retry_after_ms === "number" ? shale.retry_after_ms : undefined,
      details: isFields(details) && Object.keys(details).length > 0 ? details : undefined,
      // Other servers send the text of whatever was thrown, so a gateway must not pass it on unasked.
      expose: shale !== undefined,
    },
  );
}

function codeOf(peerCode: unknown): ErrorCode {
  const lowered = typeof peerCode === "string" ? peerCode.toLowerCase() : undefined;
  return FROM_AGENKIT.get(peerCode) ?? (isErrorCode(lowered) ? lowered : "failed");
}

function writeDetails(details: Fields | undefined): EncodedValue | undefined {
  if (details === undefined) return undefined;
  try {
    const encoded = encodeValue(details, { name: "details" });
    if (JSON.stringify(encoded).length <= MAX_DETAILS_LENGTH) return encoded;
    return { json: { omitted: `The details are longer than ${MAX_DETAILS_LENGTH} characters.` } };
  } catch (error) {
    return { json: { omitted: (error as Error).message } };
  }
}
