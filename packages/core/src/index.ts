export { type Agent, type Handler, isAgent } from "./agent/agent.ts";
export { type AgentOptions, defineAgent, toAgent } from "./agent/define-agent.ts";
export { type AgentDescription, describeAgent } from "./agent/describe.ts";
export type { Awaitable } from "./awaitable.ts";
export type {
  Call,
  CallChanges,
  CallEvent,
  CallOptions,
  Fork,
  Principal,
  Progress,
} from "./call/call.ts";
export { currentCall, toCall, withCall } from "./call/current.ts";
export { type Delivery, deliveryKey } from "./call/delivery.ts";
export { type CallKey, type CallValue, callKey, contextKey } from "./call/key.ts";
export { sleep } from "./call/sleep.ts";
export type { PhaseKind, TraceContext } from "./call/trace.ts";
export { AgentError, type AgentErrorOptions } from "./errors/agent-error.ts";
export type { ErrorCode } from "./errors/codes.ts";
export { toAgentError } from "./errors/to-agent-error.ts";
export { isMessage, type Message, type MessageInit, message, type Role, reply } from "./message.ts";
export {
  defineMiddleware,
  type Layer,
  type Middleware,
  type MiddlewareOptions,
  stack,
} from "./middleware.ts";
export type { Queue, QueueItem } from "./queue.ts";
export type { StandardSchema } from "./schema.ts";
export type {
  AppendOptions,
  ListOptions,
  LogRecord,
  LogSummary,
  Namespace,
  PageOptions,
  PutOptions,
  SearchMatch,
  SearchOptions,
  Store,
  StoreEntry,
  StoreFilter,
} from "./store.ts";
export { type AgentStream, stream } from "./stream.ts";
export { defineTool, type Tool, type ToolOptions, type ToolResult } from "./tool.ts";
export { type Usage, usageOf } from "./usage/usage.ts";
export type { Json, ValueOptions } from "./value/format.ts";
export { parseValue, type StringifyOptions, stringifyValue } from "./value/text.ts";
export { wrap } from "./wrap.ts";
