import type { MethodDefinition } from "@grpc/grpc-js";
import { AgentServiceService } from "./gen/agenkit/agent.ts";

export type RawMethod = MethodDefinition<Buffer, Buffer>;

const unchanged = (bytes: Buffer) => bytes;

function raw({
  path,
  requestStream,
  responseStream,
}: Pick<RawMethod, "path" | "requestStream" | "responseStream">): RawMethod {
  return {
    ...{ path, requestStream, responseStream },
    requestSerialize: unchanged,
    requestDeserialize: unchanged,
    responseSerialize: unchanged,
    responseDeserialize: unchanged,
  };
}

/**
 * The agent service, with its messages left as bytes. Encoding them outside grpc-js lets a message
 * that is too large, or unreadable, get the same coded error as on any other transport.
 */
export const SERVICE: Record<keyof typeof AgentServiceService, RawMethod> = {
  process: raw(AgentServiceService.process),
  processStream: raw(AgentServiceService.processStream),
  bidirectionalStream: raw(AgentServiceService.bidirectionalStream),
};
