import { AgentError } from "@shalejs/core";
import protobuf from "protobufjs";

/** The fields of OTLP 1 that are read or written. Decoded, they have the form of OTLP's JSON. */
const SCHEMA = `
  syntax = "proto3";
  message Request { repeated ResourceSpans resource_spans = 1; }
  message ResourceSpans { Resource resource = 1; repeated ScopeSpans scope_spans = 2; }
  message Resource { repeated KeyValue attributes = 1; }
  message ScopeSpans { repeated Span spans = 2; }
  message Span {
    bytes trace_id = 1; bytes span_id = 2; bytes parent_span_id = 4; string name = 5;
    fixed64 start_time_unix_nano = 7; fixed64 end_time_unix_nano = 8;
    repeated KeyValue attributes = 9; repeated Event events = 11; repeated Link links = 13;
    Status status = 15; fixed32 flags = 16;
  }
  message Event { fixed64 time_unix_nano = 1; string name = 2; repeated KeyValue attributes = 3; }
  message Link { bytes trace_id = 1; bytes span_id = 2; }
  message Status { string message = 2; int32 code = 3; }
  message KeyValue { string key = 1; AnyValue value = 2; }
  message AnyValue {
    oneof value {
      string string_value = 1; bool bool_value = 2; int64 int_value = 3; double double_value = 4;
      ArrayValue array_value = 5; KeyValueList kvlist_value = 6; bytes bytes_value = 7;
    }
  }
  message ArrayValue { repeated AnyValue values = 1; }
  message KeyValueList { repeated KeyValue values = 1; }

  message Response { PartialSuccess partial_success = 1; }
  message PartialSuccess { int64 rejected_spans = 1; string error_message = 2; }
  message Refusal { string message = 2; }`;

let root: protobuf.Root | undefined;

function typeOf(name: string): protobuf.Type {
  root ??= protobuf.parse(SCHEMA).root;
  return root.lookupType(name);
}

export function decodeRequest(bytes: Uint8Array): unknown {
  const type = typeOf("Request");
  try {
    return type.decode(bytes);
  } catch (cause) {
    const problem = "The body is not an OTLP trace request in protobuf, or it is cut short.";
    throw new AgentError("invalid_input", problem, { cause });
  }
}

export function encode(name: "Response" | "Refusal", value: object): Uint8Array {
  return typeOf(name).encode(value).finish();
}
