import { Metadata, type StatusObject, status } from "@grpc/grpc-js";
import { AgentError, type ErrorCode } from "@shalejs/core";
import {
  displayUrl,
  type Frame,
  parseJson,
  readError,
  readFrame,
  tooLarge,
  unreachable,
  unreadable,
} from "@shalejs/wire";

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

const STATUSES = new Map([...CODES].map(([grpc, code]) => [code, grpc]));

/** Holds the error frame of a refusal, so that a Shale client gets the error as it was. */
const FRAME_TRAILER = "shale-frame-bin";

/** gRPC has one status for size and for throttling. Only the text, which all libraries word alike, differs. */
const OVERSIZED = /larger than|max(imum)? (message )?size/i;

/** The error for a call that ended with a gRPC status. An agent's own failures come as frames. */
export function errorOfStatus(url: URL, { code, details, metadata }: StatusObject): AgentError {
  const [frame] = metadata?.get(FRAME_TRAILER) ?? [];
  if (frame !== undefined) return readRefusal(url, frame);
  if (code === status.RESOURCE_EXHAUSTED && OVERSIZED.test(details)) return tooLarge();
  const known = CODES.get(code);
  if (!known) return unreachable(url, connectionFault(details));
  const problem = `${displayUrl(url)} answered with gRPC status ${status[code]}: ${details}`;
  return new AgentError(known, problem, { expose: false });
}

/** Refuses a call before its request was read, in terms that any gRPC client knows. */
export function refusalStatus(frame: Frame, error: AgentError): StatusObject {
  const metadata = new Metadata();
  metadata.set(FRAME_TRAILER, Buffer.from(JSON.stringify(frame)));
  return { code: STATUSES.get(error.code) ?? status.UNAVAILABLE, details: error.message, metadata };
}

function readRefusal(url: URL, frame: Buffer | string): AgentError {
  try {
    return readError(readFrame(parseJson(frame)));
  } catch (cause) {
    return unreadable(url, cause);
  }
}

/** grpc-js keeps only the text of a socket's error. A refused certificate gets a code back. */
function connectionFault(details: string): Error {
  const reason = /Last error: (?:Error: )?(.*?)\.? Resolution note/s.exec(details)?.[1] ?? details;
  const code = /certificate/.test(reason) ? "CERT_REJECTED" : undefined;
  return Object.assign(new Error(reason), { code });
}
