import { type StatusObject, status } from "@grpc/grpc-js";
import { AgentError, type ErrorCode } from "@shalejs/core";
import { displayUrl, tooLarge, unreachable } from "@shalejs/wire";

const CODES = new Map<status, ErrorCode>([
  [status.UNKNOWN, "failed"],
  [status.INVALID_ARGUMENT, "invalid_input"],
  [status.DEADLINE_EXCEEDED, "timeout"],
  [status.NOT_FOUND, "not_found"],
  [status.ALREADY_EXISTS, "conflict"],
  [status.PERMISSION_DENIED, "forbidden"],
  [status.RESOURCE_EXHAUSTED, "overloaded"],
  [status.UNIMPLEMENTED, "not_found"],
  [status.UNAUTHENTICATED, "unauthenticated"],
]);

/** gRPC has one status for size and for throttling. Only the text, which all libraries word alike, differs. */
const OVERSIZED = /larger than|max(imum)? (message )?size/i;

/** The error for a call that ended with a gRPC status. An agent's own failures come as frames. */
export function errorOfStatus(url: URL, { code, details }: StatusObject): AgentError {
  if (code === status.RESOURCE_EXHAUSTED && OVERSIZED.test(details)) return tooLarge();
  const known = CODES.get(code);
  if (!known) return unreachable(url, new Error(details));
  const problem = `${displayUrl(url)} answered with gRPC status ${status[code]}: ${details}`;
  return new AgentError(known, problem, { expose: false });
}
