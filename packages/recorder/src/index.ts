export type { RecorderCounts } from "./delivery/tally.ts";
export type { RecordingOptions } from "./middleware/options.ts";
export type { FlushOptions, RecorderOptions } from "./options.ts";
export { type MemoryQueueOptions, memoryQueue } from "./queue/memory-queue.ts";
export { type StoreQueueOptions, storeQueue } from "./queue/store-queue.ts";
export { createRecorder, type Recorder } from "./recorder.ts";
export { createSchemaRegistry, type SchemaRegistry } from "./schemas/registry.ts";
export type {
  AgentSchemaVersion,
  PayloadSchema,
  RegisteredType,
  SpanType,
  SpanTypes,
} from "./schemas/types.ts";
export type {
  FinalStatus,
  Instance,
  InstanceOptions,
  Payload,
  Span,
  SpanOptions,
} from "./spans/types.ts";
