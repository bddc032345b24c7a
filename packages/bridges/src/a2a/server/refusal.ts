import type { AgentError } from "@shalejs/core";
import { CODE, writeRpcError } from "../../rpc-error.ts";
import { META } from "../protocol.ts";

/** JSON-RPC's range for a server's own errors starts here. A2A has the numbers after it. */
const SERVER_ERROR = -32_000;

/** An error that the protocol names. `kind` is its class in the SDK. */
export class ProtocolError extends Error {
  readonly kind:
    | "TaskNotFoundError"
    | "TaskNotCancelableError"
    | "PushNotificationNotSupportedError"
    | "UnsupportedOperationError"
    | "VersionNotSupportedError"
    | "RequestMalformedError";

  constructor(kind: ProtocolError["kind"], message: string) {
    super(message);
    this.kind = kind;
  }
}

export function badParams(problem: string): ProtocolError {
  return new ProtocolError("RequestMalformedError", problem);
}

/** The response for a failure that the protocol has no name for, such as a missing token. */
export function refusal(error: AgentError, id: unknown = null): object {
  const number = error.code === "invalid_input" ? CODE.parse : SERVER_ERROR;
  const { code, message, data } = writeRpcError(number, error);
  const detail = { "@type": META.error, ...(data as object) };
  return { jsonrpc: "2.0", id, error: { code, message, data: [detail] } };
}
