import { AgentError, type ErrorCode } from "@shalejs/core";
import {
  displayUrl,
  type Fields,
  httpFailure,
  isFields,
  parseJson,
  unreadable,
} from "@shalejs/wire";
import { readRpcError } from "../../rpc-error.ts";
import { META } from "../protocol.ts";

/** By the `reason` of the SDK's errors, which is the same for each binding. */
const MEANINGS: ReadonlyMap<unknown, ErrorCode> = new Map([
  ["TASK_NOT_FOUND", "not_found"],
  ["TASK_NOT_CANCELABLE", "conflict"],
  ["UNSUPPORTED_OPERATION", "conflict"],
  ["INVALID_PARAMS", "invalid_input"],
  ["CONTENT_TYPE_NOT_SUPPORTED", "invalid_input"],
  ["EXTENSION_SUPPORT_REQUIRED", "invalid_input"],
  ["VERSION_NOT_SUPPORTED", "invalid_input"],
  ["INVALID_AGENT_RESPONSE", "invalid_output"],
]);

/** An error with the server's text. `data` wins over `otherwise` if a Shale server wrote it. */
export function sentError(text: unknown, data: unknown, otherwise: ErrorCode): AgentError {
  const error = readRpcError({ code: 0, message: String(text ?? ""), data }, otherwise);
  // Only a Shale server has said what its callers may see.
  return error.expose ? error : new AgentError(otherwise, error.message, { expose: false });
}

/** Reads whatever the SDK's client threw. */
export function failureOf(url: URL, thrown: unknown): AgentError {
  if (thrown instanceof AgentError) return thrown;
  // The SDK wraps an error that comes as an event.
  const sent = [thrown, Object(thrown).cause].find((error) => Object(error).reason !== undefined);
  if (sent)
    return sentError(sent.message, shaleDetail(sent), MEANINGS.get(sent.reason) ?? "failed");
  if (String(Object(thrown).message).includes("maxEventSizeBytes")) {
    const problem = `${displayUrl(url)} sent an event over the 4 MiB that the A2A SDK reads.`;
    return new AgentError("too_large", problem, { cause: thrown, expose: false });
  }
  return unreadable(url, thrown);
}

/** Reads a response that is no success. It may as well be some proxy's page. */
export async function refusalOf(url: URL, response: Response): Promise<AgentError> {
  const bytes = new Uint8Array(await response.arrayBuffer());
  const byStatus = httpFailure(url, response.status, Object.fromEntries(response.headers), bytes);
  const error = errorIn(bytes);
  if (typeof error.message !== "string") return byStatus;
  const detail = shaleDetail(error);
  if (detail) return sentError(error.message, detail, byStatus.code);
  // HTTP+JSON has one status for many errors, and tells them apart in its details.
  const named = [error.details].flat().map((info) => MEANINGS.get(Object(info).reason));
  const { code, retryable, retryAfterMs, details } = byStatus;
  const options = { retryable, retryAfterMs, details, expose: false };
  return new AgentError(named.find(Boolean) ?? code, error.message, options);
}

function shaleDetail({ data }: { data?: unknown }): unknown {
  const details: unknown[] = Array.isArray(data) ? data : [];
  return details.find((detail) => isFields(detail) && detail["@type"] === META.error);
}

function errorIn(bytes: Uint8Array): Fields {
  try {
    return Object(Object(parseJson(bytes)).error);
  } catch {
    return {};
  }
}
