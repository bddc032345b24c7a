import {
  type Fields,
  type Frame,
  isFields,
  malformed,
  parseJson,
  readFrame,
  UNKNOWN_ID,
  VERSION,
} from "@shalejs/wire";
import {
  ChunkType,
  type Error as Failure,
  type Message,
  Request,
  Response,
  ResponseType,
  StreamChunk,
} from "../gen/agenkit/agent.ts";
import { toBytes } from "./bytes.ts";
import { readContent, readForeignChunk, readMap, writeContent, writeMap } from "./text.ts";

/** Writes frames as one of the protobuf messages, and reads them back. */
export interface FrameCodec {
  /** Throws `too_large` past `maxBytes`. */
  encode(frame: Frame, maxBytes: number): Buffer;
  decode(bytes: Uint8Array): Frame;
}

const NO_METADATA = new Map<string, string>();

// Fields are added with `Object.assign`. After a spread, V8 would give each message a shape of its
// own, and every later read of one would miss its caches.
export const requests: FrameCodec = {
  encode(frame, maxBytes) {
    const common = flatten(frame, frame.type === "request");
    const { method = "", agent_name = "" } = frame.payload as Record<string, string | undefined>;
    const request = Object.assign(common, {
      method,
      agentName: agent_name,
      messages: common.message ? [common.message] : [],
      metadata: NO_METADATA,
      toolCall: undefined,
    });
    return toBytes(Request, request, maxBytes);
  },
  decode(bytes) {
    const request = parse(Request, bytes);
    const payload = { method: request.method || undefined, agent_name: request.agentName };
    return unflatten(Object.assign(request, { message: request.messages[0] }), "request", payload);
  },
};

export const responses: FrameCodec = {
  encode(frame, maxBytes) {
    const failed = frame.type === "error";
    const type = failed ? ResponseType.RESPONSE_TYPE_ERROR : ResponseType.RESPONSE_TYPE_MESSAGE;
    const common = flatten(frame, failed || frame.type === "response");
    const response = Object.assign(common, { type, metadata: NO_METADATA, toolResult: undefined });
    return toBytes(Response, response, maxBytes);
  },
  decode(bytes) {
    const response = parse(Response, bytes);
    return unflatten(
      response,
      response.type === ResponseType.RESPONSE_TYPE_ERROR ? "error" : "response",
      {},
    );
  },
};

const CHUNK_TYPES = new Map<string, ChunkType>([
  ["stream_chunk", ChunkType.CHUNK_TYPE_MESSAGE],
  ["stream_end", ChunkType.CHUNK_TYPE_END],
  ["error", ChunkType.CHUNK_TYPE_ERROR],
]);
const FRAME_TYPES = new Map([...CHUNK_TYPES].map(([name, type]) => [type, name]));

export const chunks: FrameCodec = {
  encode(frame, maxBytes) {
    const type = CHUNK_TYPES.get(frame.type);
    const chunk = Object.assign(flatten(frame, type !== undefined), {
      type: type ?? ChunkType.CHUNK_TYPE_UNSPECIFIED,
    });
    return toBytes(StreamChunk, chunk, maxBytes);
  },
  decode(bytes) {
    const chunk = parse(StreamChunk, bytes);
    return unflatten(chunk, FRAME_TYPES.get(chunk.type) ?? "unspecified", {});
  },
};

/** The fields that the three protobuf messages have in common. */
interface Common {
  version: string;
  id: string;
  timestamp: string;
  message: Message | undefined;
  error: Failure | undefined;
  shale: string;
}

/** What protobuf has no field for goes under `shale.grpc`: a type it cannot imply, and such a frame's payload. */
function flatten(
  { version, id, timestamp = "", type, payload, shale }: Frame,
  typeIsImplied: boolean,
): Common {
  const source = payload.message as Fields | undefined;
  const failed = type === "error";
  const { map, jsonKeys } = writeMap((failed ? payload.error_details : source?.metadata) ?? {});
  const grpc = {
    json_keys: jsonKeys,
    type: typeIsImplied ? undefined : type,
    payload: typeIsImplied || source ? undefined : payload,
  };
  const needed = jsonKeys || !typeIsImplied;
  return {
    version,
    id,
    timestamp,
    message: source && {
      role: source.role as string,
      content: writeContent(source.content),
      metadata: map,
      timestamp: source.timestamp as string,
    },
    error: failed
      ? {
          code: payload.error_code as string,
          message: payload.error_message as string,
          details: map,
        }
      : undefined,
    shale:
      shale || !typeIsImplied
        ? JSON.stringify(needed ? Object.assign({}, shale, { grpc }) : shale)
        : "",
  };
}

function unflatten(
  common: Omit<Common, "error"> & { error?: Failure },
  impliedType: string,
  payload: Fields,
): Frame {
  const { message, error } = common;
  const shale = common.shale === "" ? undefined : parseJson(common.shale);
  const grpc = isFields(shale) && isFields(shale.grpc) ? shale.grpc : {};
  if (error) {
    payload.error_code = error.code;
    payload.error_message = error.message;
    payload.error_details = readMap(error.details, grpc.json_keys);
  } else if (message) {
    const metadata = readMap(message.metadata, grpc.json_keys);
    const read = impliedType === "stream_chunk" && !shale ? readForeignChunk : readContent;
    const { role, content, timestamp } = message;
    payload.message = { role, content: read(content), metadata, timestamp };
  }
  // Agenkit's servers ignore the version and need no id here, so some clients send neither.
  const id = common.id || UNKNOWN_ID;
  return readFrame({
    version: VERSION,
    type: grpc.type ?? impliedType,
    id,
    payload: grpc.payload ?? payload,
    shale,
  });
}

function parse<T>(type: { decode(bytes: Uint8Array): T }, bytes: Uint8Array): T {
  try {
    return type.decode(bytes);
  } catch {
    throw malformed("it is not the protobuf message that this method takes");
  }
}
