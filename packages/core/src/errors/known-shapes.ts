import { field } from "./causes.ts";
import type { ErrorCode } from "./codes.ts";

type Table<Key> = ReadonlyMap<Key, ErrorCode>;

function table<Key>(keysByCode: Partial<Record<ErrorCode, Key[]>>): Table<unknown> {
  const entries = Object.entries(keysByCode) as [ErrorCode, Key[]][];
  return new Map(entries.flatMap(([code, keys]) => keys.map((key) => [key, code] as const)));
}

const BY_STATUS = table({
  unauthenticated: [401, 407],
  budget_exceeded: [402],
  forbidden: [403],
  not_found: [404, 410],
  timeout: [408, 504],
  conflict: [409, 412],
  too_large: [413, 431],
  rate_limited: [429],
  cancelled: [499],
  unavailable: [425, 502, 503],
  overloaded: [529],
});

/** Model providers' own codes. They outrank the status: a 429 for a spent quota will not pass. */
const BY_PROVIDER_CODE = table({
  budget_exceeded: ["insufficient_quota", "billing_error"],
  too_large: ["context_length_exceeded", "request_too_large"],
  rate_limited: ["rate_limit_error", "rate_limit_exceeded"],
  overloaded: ["overloaded_error", "server_is_overloaded"],
});

const BY_NETWORK_CODE = table({
  timeout: ["UND_ERR_HEADERS_TIMEOUT", "UND_ERR_BODY_TIMEOUT"],
  unavailable: [
    "EAI_AGAIN",
    "ECONNABORTED",
    "ECONNREFUSED",
    "ECONNRESET",
    "EHOSTDOWN",
    "EHOSTUNREACH",
    "ENETDOWN",
    "ENETUNREACH",
    "ENOTFOUND",
    "EPIPE",
    "ERR_HTTP2_GOAWAY_SESSION",
    "ERR_HTTP2_STREAM_ERROR",
    "ERR_STREAM_PREMATURE_CLOSE",
    "ETIMEDOUT",
    "UND_ERR_CONNECT_TIMEOUT",
    "UND_ERR_SOCKET",
  ],
});

/** Names and class names of the platform, the OpenAI and Anthropic clients, and the AI SDK. */
const BY_NAME = table({
  cancelled: ["AbortError", "APIUserAbortError"],
  timeout: ["TimeoutError", "APIConnectionTimeoutError"],
  unavailable: ["APIConnectionError"],
  unauthenticated: ["AI_LoadAPIKeyError"],
  not_found: ["AI_NoSuchModelError"],
  invalid_input: ["AI_InvalidArgumentError", "AI_InvalidPromptError"],
  invalid_output: ["AI_JSONParseError", "AI_NoObjectGeneratedError", "AI_TypeValidationError"],
});

/** The HTTP error status that a thrown value carries. */
export function statusOf(error: unknown): number | undefined {
  return [
    field(error, "status"),
    field(error, "statusCode"),
    field(field(error, "response"), "status"),
    field(field(error, "$metadata"), "httpStatusCode"),
  ].find((status): status is number => typeof status === "number" && status >= 400 && status < 600);
}

/** The code for an error of a known shape. Message text is never read: it changes without notice. */
export function codeOf(error: unknown): ErrorCode | undefined {
  return (
    providerCodeOf(error) ??
    codeOfStatus(statusOf(error)) ??
    BY_NETWORK_CODE.get(field(error, "code")) ??
    BY_NAME.get(field(error, "name")) ??
    BY_NAME.get((field(error, "constructor") as { name?: string } | undefined)?.name)
  );
}

function codeOfStatus(status: number | undefined): ErrorCode | undefined {
  if (status === undefined) return undefined;
  return BY_STATUS.get(status) ?? (status < 500 ? "invalid_input" : "failed");
}

function providerCodeOf(error: unknown): ErrorCode | undefined {
  // The response body is under `error` in the providers' clients, and under `data` in the AI SDK.
  const body = field(error, "error") ?? field(error, "data");
  for (const holder of [error, body, field(body, "error")]) {
    const code =
      BY_PROVIDER_CODE.get(field(holder, "code")) ?? BY_PROVIDER_CODE.get(field(holder, "type"));
    if (code) return code;
  }
  return undefined;
}
